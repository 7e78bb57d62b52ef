using Toeplitz.Cli.Commands.Options;
using Toeplitz.Cli.Shell;
using Toeplitz.Files;
using Toeplitz.Files.Readers;

namespace Toeplitz.Cli.Commands.Meff;

/// <summary>Tests given as a genetic map, with the options that say how to read it.</summary>
internal sealed class MapSource(ToolCommand command)
{
    private const int BytesPerMarker = 80;

    private readonly TextOption _map = command.AddInputFile(
        "--map",
        "The genetic map of an experimental cross: PLINK, R/qtl, GEMMA, VCF, HapMap, "
        + "or a table of chromosomes and positions.");
    private readonly TextOption _unit = command.AddOption(
        "--unit", "UNIT", "With --map: the unit of its positions: cM, M, bp, kb or Mb.");
    private readonly TextOption _cmPerMb = command.AddOption(
        "--cm-per-mb", "RATE", "With --map: derive genetic positions from physical ones, at this rate.");
    private readonly TextOption _chromosomes = command.AddOption(
        "--chromosome-column", "NAME|N", "The map's column of chromosomes, or none if all markers are on one.",
        OptionGroup.Reading);
    private readonly TextOption _positions = command.AddOption(
        "--position-column", "NAME|N", "The map's column of positions, where --column is taken by --pvalues.",
        OptionGroup.Reading);
    private readonly TextOption _distances = command.AddOption(
        "--distances", "KIND",
        "Whether the map gives positions, or the intervals between neighbours.", OptionGroup.Reading);

    /// <summary>Refuses the map's options where there is no map.</summary>
    public bool IsGiven(Invocation run)
    {
        run.Refuse(
            "applies only with --map", run.Has(_map) ? [] : [_unit, _cmPerMb, _chromosomes, _positions, _distances]);
        return run.Has(_map);
    }

    public TestFamily Read(Invocation run, GeneticModel model, string words)
    {
        // With --pvalues, --column is more likely meant for those; a map's columns are recognised by name.
        string path = run.Text(_map)!;
        bool columnIsTaken = run.InputFiles().Count > 1;
        string? column = run.Text(_positions) ?? (columnIsTaken ? null : run.Column);
        InputOptions options =
            run.Input with { ChromosomeColumn = run.Text(_chromosomes), Distances = run.Text(_distances) };
        var advice = new RenamedOptions(columnIsTaken ? [("--column", _positions.Name)] : []);
        GeneticMap map = advice.Read(
            options, input => MapReader.Read(path, column, run.Text(_unit), run.Number(_cmPerMb), input));

        long markers = map.Chromosomes.Sum(chromosome => (long)chromosome.Morgans.Length);
        Limits.RequireMemory((double)BytesPerMarker * markers, $"a map of {Wording.Count(markers)} markers");
        return new TestFamily(map.ToTests(model), $"{MatrixOptions.Name(path)} ({map.Format})", words)
        {
            ChromosomeNames = [.. map.Chromosomes.Select(chromosome => chromosome.Name)],
        };
    }
}
