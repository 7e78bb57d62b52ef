using Toeplitz.Cli.Output;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>Where the tests came from, and the model of their correlations in words.</summary>
internal record TestOrigin(string Source, string Model)
{
    public string[]? ChromosomeNames { get; init; }

    /// <summary>The design that the model assumes, if it is that of an experimental cross.</summary>
    public Cross? Cross { get; init; }

    public bool AssumesCross => Cross is not null;

    /// <summary>
    /// Whether they are a study's genotypes, whose simulation is of a trait and not of the statistics.
    /// </summary>
    public bool IsPopulation { get; init; }

    /// <summary>What only this kind of input has to report.</summary>
    public Fields Facts { get; init; } = [];
}
