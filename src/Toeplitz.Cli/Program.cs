using System.CommandLine;

return new RootCommand("Real symmetric Toeplitz matrices.").Parse(args).Invoke();
