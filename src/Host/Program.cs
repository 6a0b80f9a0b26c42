using RiskPipeline.Host.Commands;

WarmUp.Begin(args.FirstOrDefault());
return await Cli.RunAsync(args);
