using Toeplitz.Cli.Shell;

namespace Toeplitz.Cli.Commands.Options;

/// <summary>The seed of a simulation. One that was not given is drawn, and reported so that the run can be repeated.</summary>
internal sealed class SeedOption(ToolCommand command)
{
    public TextOption Option { get; } = command.AddOption(
        "--seed", "S", "A whole number that makes the simulation repeatable. The default is a new one each time.");

    /// <summary>Refuses a seed that is not a whole number, without drawing one.</summary>
    public void Check(Invocation run) => Given(run);

    public long Read(Invocation run)
    {
        if (Given(run) is long given)
        {
            return given;
        }

        int drawn = Random.Shared.Next();
        run.Note($"to repeat this simulation, give --seed {drawn}.");
        return drawn;
    }

    private long? Given(Invocation run) => run.Integer(Option, least: long.MinValue);
}
