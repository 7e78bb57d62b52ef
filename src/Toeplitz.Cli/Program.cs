using Toeplitz.Cli.Commands;
using Toeplitz.Cli.Shell;

return ProcessHost.Run(args, AllCommands.Create());
