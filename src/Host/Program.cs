using RiskPipeline.Host.Commands;

return await Cli.RunAsync(args);
