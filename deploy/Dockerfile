# From the repository's root: docker build -f deploy/Dockerfile -t riskpipeline .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /repository
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY src src
RUN dotnet publish src/Host -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN ln -s /app/riskpipeline /usr/local/bin/riskpipeline && install -d -o "$APP_UID" /var/lib/riskpipeline /var/cache/riskpipeline
USER $APP_UID
WORKDIR /var/lib/riskpipeline
ENTRYPOINT ["riskpipeline"]
CMD ["--help"]
