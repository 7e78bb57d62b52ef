namespace Toeplitz.Fourier;

/// <summary>A DFT of one small length, held in registers.</summary>
internal interface IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    int Radix { get; }

    void Apply<TInputs, TOutputs>(TInputs inputs, TOutputs outputs)
        where TInputs : struct, IInputLegs<TV>
        where TOutputs : struct, IOutputLegs<TV>;
}

internal readonly struct Radix2<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    public int Radix => 2;

    [MethodImpl(Inline)]
    public void Apply<TInputs, TOutputs>(TInputs inputs, TOutputs outputs)
        where TInputs : struct, IInputLegs<TV>
        where TOutputs : struct, IOutputLegs<TV>
    {
        ComplexLanes<TV> a = inputs.ReadFirst(), b = inputs.Read(1);
        outputs.WriteFirst(a + b);
        outputs.Write(1, a - b);
    }
}

internal readonly struct Radix3<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const double Sine = 0.866025403784438646763723170753;

    public int Radix => 3;

    [MethodImpl(Inline)]
    public void Apply<TInputs, TOutputs>(TInputs inputs, TOutputs outputs)
        where TInputs : struct, IInputLegs<TV>
        where TOutputs : struct, IOutputLegs<TV>
    {
        ComplexLanes<TV> a = inputs.ReadFirst(), b = inputs.Read(1), c = inputs.Read(2);
        ComplexLanes<TV> sum = b + c, turned = new(b.Im - c.Im, c.Re - b.Re);
        ComplexLanes<TV> middle = ComplexLanes<TV>.AddScaled(a, TV.Of(-0.5), sum);
        outputs.WriteFirst(a + sum);
        outputs.Write(1, ComplexLanes<TV>.AddScaled(middle, TV.Of(Sine), turned));
        outputs.Write(2, ComplexLanes<TV>.AddScaled(middle, TV.Of(-Sine), turned));
    }
}

internal readonly struct Radix4<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    public int Radix => 4;

    [MethodImpl(Inline)]
    public void Apply<TInputs, TOutputs>(TInputs inputs, TOutputs outputs)
        where TInputs : struct, IInputLegs<TV>
        where TOutputs : struct, IOutputLegs<TV>
    {
        ComplexLanes<TV> x0 = inputs.ReadFirst(), x1 = inputs.Read(1), x2 = inputs.Read(2), x3 = inputs.Read(3);
        ComplexLanes<TV> sum02 = x0 + x2, difference02 = x0 - x2, sum13 = x1 + x3, difference13 = x1 - x3;
        outputs.WriteFirst(sum02 + sum13);
        outputs.Write(1, ComplexLanes<TV>.MinusI(difference02, difference13));
        outputs.Write(2, sum02 - sum13);
        outputs.Write(3, ComplexLanes<TV>.PlusI(difference02, difference13));
    }
}

internal readonly struct Radix5<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const double Cosine1 = 0.309016994374947424102293417183, Cosine2 = -0.809016994374947424102293417183;
    private const double Sine1 = 0.951056516295153572116439333379, Sine2 = 0.587785252292473129168705954639;

    public int Radix => 5;

    [MethodImpl(Inline)]
    public void Apply<TInputs, TOutputs>(TInputs inputs, TOutputs outputs)
        where TInputs : struct, IInputLegs<TV>
        where TOutputs : struct, IOutputLegs<TV>
    {
        ComplexLanes<TV> x0 = inputs.ReadFirst(), x1 = inputs.Read(1), x2 = inputs.Read(2);
        ComplexLanes<TV> x3 = inputs.Read(3), x4 = inputs.Read(4);
        ComplexLanes<TV> sum14 = x1 + x4, difference14 = x1 - x4, sum23 = x2 + x3, difference23 = x2 - x3;
        TV cosine1 = TV.Of(Cosine1), cosine2 = TV.Of(Cosine2), sine1 = TV.Of(Sine1), sine2 = TV.Of(Sine2);
        outputs.WriteFirst(x0 + sum14 + sum23);
        ComplexLanes<TV> even = ComplexLanes<TV>.AddScaled(ComplexLanes<TV>.AddScaled(x0, cosine1, sum14), cosine2, sum23);
        ComplexLanes<TV> odd = new(
            TV.AddProduct(sine1 * difference14.Re, sine2, difference23.Re), TV.AddProduct(sine1 * difference14.Im, sine2, difference23.Im));
        outputs.Write(1, ComplexLanes<TV>.MinusI(even, odd));
        outputs.Write(4, ComplexLanes<TV>.PlusI(even, odd));
        even = ComplexLanes<TV>.AddScaled(ComplexLanes<TV>.AddScaled(x0, cosine2, sum14), cosine1, sum23);
        odd = new(
            TV.SubtractProduct(sine2 * difference14.Re, sine1, difference23.Re), TV.SubtractProduct(sine2 * difference14.Im, sine1, difference23.Im));
        outputs.Write(2, ComplexLanes<TV>.MinusI(even, odd));
        outputs.Write(3, ComplexLanes<TV>.PlusI(even, odd));
    }
}

internal readonly struct Radix8<TV> : IButterfly<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const double RootHalf = 0.707106781186547524400844362105;

    public int Radix => 8;

    [MethodImpl(Inline)]
    public void Apply<TInputs, TOutputs>(TInputs inputs, TOutputs outputs)
        where TInputs : struct, IInputLegs<TV>
        where TOutputs : struct, IOutputLegs<TV>
    {
        ComplexLanes<TV> a = inputs.Read(1), b = inputs.Read(5);
        ComplexLanes<TV> sum15 = a + b, difference15 = a - b;
        a = inputs.Read(3);
        b = inputs.Read(7);
        ComplexLanes<TV> sum37 = a + b, difference37 = a - b;
        ComplexLanes<TV> difference04 = inputs.ReadFirst() - inputs.Read(4);
        ComplexLanes<TV> difference26 = inputs.Read(2) - inputs.Read(6);

        a = ComplexLanes<TV>.MinusI(difference04, difference26);
        ComplexLanes<TV> c = ComplexLanes<TV>.PlusI(difference04, difference26);
        b = ComplexLanes<TV>.MinusI(difference15, difference37);
        ComplexLanes<TV> d = ComplexLanes<TV>.PlusI(difference15, difference37);
        b = ComplexLanes<TV>.MinusI(b, b);
        outputs.Write(1, ComplexLanes<TV>.AddScaled(a, TV.Of(RootHalf), b));
        outputs.Write(5, ComplexLanes<TV>.AddScaled(a, TV.Of(-RootHalf), b));
        d = ComplexLanes<TV>.PlusI(d, d);
        outputs.Write(3, ComplexLanes<TV>.AddScaled(c, TV.Of(-RootHalf), d));
        outputs.Write(7, ComplexLanes<TV>.AddScaled(c, TV.Of(RootHalf), d));

        // The even legs are read again, since keeping their sums would not leave 16 registers enough.
        ComplexLanes<TV> sum04 = inputs.ReadFirst() + inputs.Read(4), sum26 = inputs.Read(2) + inputs.Read(6);
        a = sum04 + sum26;
        b = sum15 + sum37;
        outputs.WriteFirst(a + b);
        outputs.Write(4, a - b);
        a = sum04 - sum26;
        b = sum15 - sum37;
        outputs.Write(2, ComplexLanes<TV>.MinusI(a, b));
        outputs.Write(6, ComplexLanes<TV>.PlusI(a, b));
    }
}
