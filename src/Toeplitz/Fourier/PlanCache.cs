namespace Toeplitz.Fourier;

/// <summary>Keeps the most recently used plans, within a memory bound.</summary>
internal sealed class PlanCache(long maxBytes)
{
    private const int MaxEntries = 64;
    private readonly Lock _writing = new();
    private Entry[] _entries = [];
    private long _clock;

    public static PlanCache Shared { get; } = new(128L << 20);

    public long Bytes => _entries.Sum(entry => entry.Plan.Bytes);

    /// <summary>Finds the plan of this variant and length for the width in use, or makes it.</summary>
    public Plan Get(int variant, int length, Func<int, int, Plan> make)
    {
        long key = ((long)length << 16) | (uint)(variant << 8) | (uint)Simd.Lanes;
        foreach (Entry entry in Volatile.Read(ref _entries))
        {
            if (entry.Key == key)
            {
                entry.LastUse = ++_clock;
                return entry.Plan;
            }
        }

        Plan plan = make(variant, length);
        if (plan.Bytes <= maxBytes)
        {
            Add(new Entry(key, plan) { LastUse = ++_clock });
        }

        return plan;
    }

    private void Add(Entry added)
    {
        lock (_writing)
        {
            List<Entry> kept = [added, .. _entries];
            long bytes = 0;
            foreach (Entry entry in kept)
            {
                bytes += entry.Plan.Bytes;
            }

            while (bytes > maxBytes || kept.Count > MaxEntries)
            {
                Entry oldest = kept.Skip(1).MinBy(entry => entry.LastUse)!;
                kept.Remove(oldest);
                bytes -= oldest.Plan.Bytes;
            }

            Volatile.Write(ref _entries, [.. kept]);
        }
    }

    private sealed class Entry(long key, Plan plan)
    {
        public long Key => key;

        public Plan Plan => plan;

        public long LastUse { get; set; }
    }
}
