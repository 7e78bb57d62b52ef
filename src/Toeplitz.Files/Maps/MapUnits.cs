using Toeplitz.Files.Formats;

namespace Toeplitz.Files.Maps;

/// <summary>
/// Works out how many of a map's units make a morgan, from the options, the header and the positions themselves.
/// </summary>
internal sealed class MapUnits
{
    // No chromosome is 20 morgans long, nor 10,000 cM; and no whole genome's chromosomes are all under 5 cM.
    private const double MostMorgans = 20;
    private const double MostCentimorgans = 10_000;
    private const double LeastCentimorgans = 5;

    private readonly PositionUnit? _given;
    private readonly double? _cmPerMb;

    public MapUnits(string? unit, double? cmPerMb)
    {
        _given = unit?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "cm" or "centimorgan" or "centimorgans" => PositionUnit.Centimorgans,
            "m" or "morgan" or "morgans" => PositionUnit.Morgans,
            "bp" => PositionUnit.BasePairs,
            "kb" or "kbp" => PositionUnit.Kilobases,
            "mb" or "mbp" => PositionUnit.Megabases,
            _ => throw new InputException($"--unit {Wording.Quote(unit)} is not known. Choose from cM, M, bp, kb, Mb."),
        };
        _cmPerMb = cmPerMb is null or (>= 1e-9 and <= 1e9) ? cmPerMb : throw new InputException(
            $"--cm-per-mb {Wording.Number(cmPerMb.Value)} is not a recombination rate. "
            + "Give a positive one, such as 1.");
        if (_given is { } given && given.IsPhysical() != WantsPhysical)
        {
            throw new InputException(WantsPhysical
                ? $"--unit {unit} describes genetic positions, and --cm-per-mb replaces them with physical ones. "
                    + "Give only one of the two."
                : $"--unit {unit} describes physical positions. Give --cm-per-mb RATE as well; "
                    + "1 is typical of humans.");
        }
    }

    public bool WantsPhysical => _cmPerMb is not null;

    /// <summary>With --cm-per-mb, the physical positions take the place of the genetic ones.</summary>
    public MapColumns Choose(MapColumns columns, RowSource source)
    {
        if (!WantsPhysical)
        {
            return columns.Unit.IsPhysical() && _given is null ? throw NoGeneticPositions(source) : columns;
        }

        if (columns.Physical >= 0)
        {
            return columns with
            {
                Position = columns.Physical,
                Unit = columns.PhysicalUnit,
                Physical = -1,
                MayBeIntervals = false,
            };
        }

        return columns.Unit is not (PositionUnit.Centimorgans or PositionUnit.Morgans) || _given is not null
            ? columns
            : throw new InputException(
            $"{source.Name}: --cm-per-mb needs physical positions, and this map has only genetic ones. "
            + "Leave the option out, or give --unit bp, kb or Mb if the header is wrong.");
    }

    public double PerMorgan(MapColumns columns, List<MarkerGroup> groups, RowSource source)
    {
        double greatest = groups.Max(group => group.Greatest);
        bool isFlat = groups.TrueForAll(group => group.Span == 0);
        bool hasPair = groups.Exists(group => group.Positions.Count > 1);
        if (_cmPerMb is { } rate)
        {
            return isFlat && hasPair
                ? throw NoPhysicalPositions(source)
                : PhysicalPerMorgan(_given ?? columns.Unit, rate, greatest, source);
        }

        if (greatest == 0 && isFlat && hasPair && columns.Physical >= 0)
        {
            throw NoGeneticPositions(source, " (they are all 0)");
        }

        if (greatest > MostCentimorgans && _given is null)
        {
            throw NoGeneticPositions(source, $" ({Wording.Number(greatest)} must be base pairs)", columns.Unit);
        }

        NoteUnknownZeros(groups, source);
        if (_given is { } given && given != columns.Unit
            && columns.Unit is not (PositionUnit.Genetic or PositionUnit.Unstated))
        {
            source.Note($"--unit overrides the file's own unit, {columns.Unit.Name()}.");
        }

        PositionUnit unit = _given ?? (isFlat ? columns.Unit : GeneticUnit(columns, groups, greatest, source));
        return unit == PositionUnit.Morgans ? 1 : 100;
    }

    private static PositionUnit GeneticUnit(
        MapColumns columns, List<MarkerGroup> groups, double greatest, RowSource source)
    {
        var rate = new RecombinationRate(groups, columns.PhysicalUnit);
        string evidence = rate.IsKnown
            ? $"they advance {Wording.Rounded(rate.PerMegabase)} to the megabase"
            : $"they reach {Wording.Rounded(greatest)} and there are no base pairs";
        bool isGenome = groups.Count > 2 && groups.Sum(group => (long)group.Positions.Count) >= 3L * groups.Count;
        bool looksLikeMorgans = rate.IsKnown
            ? greatest <= MostMorgans && rate.SuitsMorgans
            : isGenome && greatest < LeastCentimorgans;
        switch (columns.Unit)
        {
            case PositionUnit.Genetic when greatest > MostMorgans || rate.SuitsCentimorgans
                || (rate.IsKnown && looksLikeMorgans):
                PositionUnit unit = looksLikeMorgans ? PositionUnit.Morgans : PositionUnit.Centimorgans;
                source.Note($"genetic positions are read as {unit.Name()}: {evidence}. --unit overrides this.");
                return unit;
            case PositionUnit.Unstated when !looksLikeMorgans:
                source.Note("positions are read as cM. If they are not, give --unit.");
                return PositionUnit.Centimorgans;
            case PositionUnit.Centimorgans when !looksLikeMorgans:
            case PositionUnit.Morgans when greatest <= MostMorgans:
                return columns.Unit;
            default:
                throw new InputException(
                    $"{source.Name}: the genetic positions may be in morgans or cM; {evidence}. "
                    + "Give --unit M or --unit cM.");
        }
    }

    private static double PhysicalPerMorgan(PositionUnit unit, double rate, double greatest, RowSource source)
    {
        if (!unit.IsPhysical() && greatest <= MostCentimorgans)
        {
            throw new InputException(
                $"{source.Name}: positions up to {Wording.Number(greatest)} may be cM, Mb or base pairs. "
                + "Give --unit Mb, kb or bp, or leave out --cm-per-mb.");
        }

        unit = unit.IsPhysical() ? unit : PositionUnit.BasePairs;
        source.Note($"positions are converted from {unit.Name()} at {Wording.Number(rate)} cM to the Mb.");
        return 100 * unit.PerMegabase() / rate;
    }

    private static void NoteUnknownZeros(List<MarkerGroup> groups, RowSource source)
    {
        List<MarkerGroup> doubtful = groups.FindAll(
            group => group.HasStrayZero || (group.Greatest == 0 && group.Span == 0 && group.PhysicalSpan > 0));
        if (doubtful.Count > 0)
        {
            source.Options.Warn?.Invoke(
                $"{source.Name}: on chromosome {Wording.List(doubtful.Select(group => Wording.Quote(group.Name)))}, "
                + "genetic positions of 0 seem to mean unknown, but are read as 0. --na 0 leaves those markers out, "
                + "and --cm-per-mb places all by their base pairs.");
        }
    }

    private static InputException NoPhysicalPositions(RowSource source) => new(
        $"{source.Name}: the physical positions do not differ, so --cm-per-mb cannot place the markers. Leave it out, "
        + "or fill them in.");

    private static InputException NoGeneticPositions(
        RowSource source, string reason = "", PositionUnit named = PositionUnit.Unstated) => new(
        $"{source.Name}: the map has no genetic positions{reason}. Give --cm-per-mb RATE"
        + (named is PositionUnit.Centimorgans or PositionUnit.Morgans ? " and --unit bp" : "")
        + " to derive them from the physical ones; 1 is typical of humans.");
}
