namespace Toeplitz.Hardware;

/// <summary>A SIMD register of doubles. Kernels are generic over it, so one source serves every width.</summary>
internal unsafe interface ILanes<TV>
    where TV : unmanaged, ILanes<TV>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, … in successive lanes.</summary>
    static abstract TV Indices { get; }

    static abstract TV Of(double value);

    static abstract TV Load(double* source);

    /// <summary>Reads <paramref name="count"/> lanes, which may be none or negative, and zeroes the others.</summary>
    static abstract TV LoadFirst(double* source, nint count);

    static abstract void Store(double* destination, TV value);

    /// <summary>Writes <paramref name="count"/> lanes, which may be none or negative.</summary>
    static abstract void StoreFirst(double* destination, TV value, nint count);

    static abstract TV operator +(TV a, TV b);

    static abstract TV operator -(TV a, TV b);

    static abstract TV operator *(TV a, TV b);

    static abstract TV operator /(TV a, TV b);

    static abstract TV operator -(TV a);

    static abstract TV operator &(TV a, TV b);

    /// <summary>c + a·b, fused where the processor can.</summary>
    static abstract TV AddProduct(TV c, TV a, TV b);

    /// <summary>
    /// sum += a·b. In this form the compiler keeps the sum in its register, which saves a copy in the tightest loops.
    /// </summary>
    static abstract void Accumulate(ref TV sum, TV a, TV b);

    /// <summary>c − a·b, fused where the processor can.</summary>
    static abstract TV SubtractProduct(TV c, TV a, TV b);

    static abstract TV Abs(TV a);

    /// <summary>Adds the registers as 16-bit integers, which wrap around.</summary>
    static abstract TV AddInt16(TV a, TV b);

    /// <summary>The same with a register in memory, in one instruction.</summary>
    static abstract TV AddInt16(TV a, double* b);

    /// <summary>
    /// For each byte of a xor b, which must be below 16, that byte of a table. The table repeats every 16 bytes.
    /// </summary>
    static abstract TV LookUpXor(TV table, TV a, double* b);

    /// <summary>In each lane, the sum of its eight bytes as a number.</summary>
    static abstract TV SumBytes(TV a);

    static abstract TV Sqrt(TV a);

    static abstract TV Exp(TV a);

    /// <summary>The larger lane; unspecified for NaN.</summary>
    static abstract TV Max(TV a, TV b);

    static abstract double Sum(TV a);

    /// <summary>Writes the four registers' sums, for much less than four separate ones cost.</summary>
    static abstract void SumEach(TV a, TV b, TV c, TV d, double* sums);

    /// <summary>All bits set in the lanes where a &gt; b.</summary>
    static abstract TV Greater(TV a, TV b);

    static abstract TV Select(TV mask, TV whereSet, TV whereClear);

    /// <summary>The lanes' sign bits, lane 0 lowest.</summary>
    static abstract uint Signs(TV a);

    static abstract TV Reverse(TV a);

    /// <summary>Puts the larger of lanes 0 and 1 first, then that of lanes 2 and 3, and so on.</summary>
    static abstract TV SortPairs(TV a);

    /// <summary>Rearranges the 32-bit halves of the lanes by the indices at <paramref name="order"/>.</summary>
    static abstract TV Permute(TV a, int* order);

    /// <summary>Transposes a Count × Count block; the strides are in doubles.</summary>
    static abstract void Transpose(double* source, nint sourceStride, double* destination, nint destinationStride);
}
