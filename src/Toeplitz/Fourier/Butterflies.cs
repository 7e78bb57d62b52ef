namespace Toeplitz.Fourier;

/// <summary>A DFT of one small length, held in registers.</summary>
internal interface IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    static abstract int Radix { get; }

    static abstract void Apply<TTwiddles>(Legs<TV, TTwiddles> legs)
        where TTwiddles : struct, ITwiddlePlacement;
}

internal readonly struct Radix2<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    public static int Radix => 2;

    [MethodImpl(Inline)]
    public static void Apply<TTwiddles>(Legs<TV, TTwiddles> legs)
        where TTwiddles : struct, ITwiddlePlacement
    {
        ComplexLanes<TV> a = legs.First, b = legs[1];
        legs.First = a + b;
        legs[1] = a - b;
    }
}

internal readonly struct Radix3<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const double Sine = 0.866025403784438646763723170753;

    public static int Radix => 3;

    [MethodImpl(Inline)]
    public static void Apply<TTwiddles>(Legs<TV, TTwiddles> legs)
        where TTwiddles : struct, ITwiddlePlacement
    {
        ComplexLanes<TV> a = legs.First, b = legs[1], c = legs[2];
        ComplexLanes<TV> sum = b + c, turned = new(b.Im - c.Im, c.Re - b.Re);
        ComplexLanes<TV> middle = ComplexLanes<TV>.AddScaled(a, TV.Of(-0.5), sum);
        legs.First = a + sum;
        legs[1] = ComplexLanes<TV>.AddScaled(middle, TV.Of(Sine), turned);
        legs[2] = ComplexLanes<TV>.AddScaled(middle, TV.Of(-Sine), turned);
    }
}

internal readonly struct Radix4<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    public static int Radix => 4;

    [MethodImpl(Inline)]
    public static void Apply<TTwiddles>(Legs<TV, TTwiddles> legs)
        where TTwiddles : struct, ITwiddlePlacement
    {
        ComplexLanes<TV> x0 = legs.First, x1 = legs[1], x2 = legs[2], x3 = legs[3];
        ComplexLanes<TV> sum02 = x0 + x2, difference02 = x0 - x2, sum13 = x1 + x3, difference13 = x1 - x3;
        legs.First = sum02 + sum13;
        legs[1] = ComplexLanes<TV>.MinusI(difference02, difference13);
        legs[2] = sum02 - sum13;
        legs[3] = ComplexLanes<TV>.PlusI(difference02, difference13);
    }
}

internal readonly struct Radix5<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const double Cosine1 = 0.309016994374947424102293417183, Cosine2 = -0.809016994374947424102293417183;
    private const double Sine1 = 0.951056516295153572116439333379, Sine2 = 0.587785252292473129168705954639;

    public static int Radix => 5;

    [MethodImpl(Inline)]
    public static void Apply<TTwiddles>(Legs<TV, TTwiddles> legs)
        where TTwiddles : struct, ITwiddlePlacement
    {
        ComplexLanes<TV> x0 = legs.First, x1 = legs[1], x2 = legs[2], x3 = legs[3], x4 = legs[4];
        ComplexLanes<TV> sum14 = x1 + x4, difference14 = x1 - x4, sum23 = x2 + x3, difference23 = x2 - x3;
        TV cosine1 = TV.Of(Cosine1), cosine2 = TV.Of(Cosine2), sine1 = TV.Of(Sine1), sine2 = TV.Of(Sine2);
        legs.First = x0 + sum14 + sum23;
        ComplexLanes<TV> even = ComplexLanes<TV>.AddScaled(ComplexLanes<TV>.AddScaled(x0, cosine1, sum14), cosine2, sum23);
        ComplexLanes<TV> odd = new(
            TV.AddProduct(sine1 * difference14.Re, sine2, difference23.Re), TV.AddProduct(sine1 * difference14.Im, sine2, difference23.Im));
        legs[1] = ComplexLanes<TV>.MinusI(even, odd);
        legs[4] = ComplexLanes<TV>.PlusI(even, odd);
        even = ComplexLanes<TV>.AddScaled(ComplexLanes<TV>.AddScaled(x0, cosine2, sum14), cosine1, sum23);
        odd = new(
            TV.SubtractProduct(sine2 * difference14.Re, sine1, difference23.Re), TV.SubtractProduct(sine2 * difference14.Im, sine1, difference23.Im));
        legs[2] = ComplexLanes<TV>.MinusI(even, odd);
        legs[3] = ComplexLanes<TV>.PlusI(even, odd);
    }
}

internal readonly struct Radix8<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const double RootHalf = 0.707106781186547524400844362105;

    public static int Radix => 8;

    [MethodImpl(Inline)]
    public static void Apply<TTwiddles>(Legs<TV, TTwiddles> legs)
        where TTwiddles : struct, ITwiddlePlacement
    {
        ComplexLanes<TV> a = legs.First, b = legs[4];
        ComplexLanes<TV> sum04 = a + b, difference04 = a - b;
        a = legs[2];
        b = legs[6];
        ComplexLanes<TV> sum26 = a + b, difference26 = a - b;
        a = legs[1];
        b = legs[5];
        ComplexLanes<TV> sum15 = a + b, difference15 = a - b;
        a = legs[3];
        b = legs[7];
        ComplexLanes<TV> sum37 = a + b, difference37 = a - b;

        a = sum04 + sum26;
        b = sum15 + sum37;
        legs.First = a + b;
        legs[4] = a - b;
        a = sum04 - sum26;
        b = sum15 - sum37;
        legs[2] = ComplexLanes<TV>.MinusI(a, b);
        legs[6] = ComplexLanes<TV>.PlusI(a, b);

        TV plus = TV.Of(RootHalf), minus = TV.Of(-RootHalf);
        a = ComplexLanes<TV>.MinusI(difference04, difference26);
        b = ComplexLanes<TV>.MinusI(difference15, difference37);
        b = ComplexLanes<TV>.MinusI(b, b);
        legs[1] = ComplexLanes<TV>.AddScaled(a, plus, b);
        legs[5] = ComplexLanes<TV>.AddScaled(a, minus, b);
        a = ComplexLanes<TV>.PlusI(difference04, difference26);
        b = ComplexLanes<TV>.PlusI(difference15, difference37);
        b = ComplexLanes<TV>.PlusI(b, b);
        legs[3] = ComplexLanes<TV>.AddScaled(a, minus, b);
        legs[7] = ComplexLanes<TV>.AddScaled(a, plus, b);
    }
}
