using System.Numerics;

namespace GridPlan.Formats.OpenDss.Reduction;

/// <summary>
/// The currents that loads draw in each phase at nominal voltage, scaled so that a phase's voltage times its current is kVA.
/// </summary>
internal sealed class PhaseCurrents
{
    private static readonly Complex[] Directions = [1, new(-0.5, -Math.Sqrt(0.75)), new(-0.5, Math.Sqrt(0.75))];

    private readonly Complex[] _currents = new Complex[3];

    /// <summary>The zero sequence that delta windings below keep from flowing here.</summary>
    private Complex _trapped;

    public Complex Kva => KvaOf(0) + KvaOf(1) + KvaOf(2);

    public Complex ZeroSequence => (_currents[0] + _currents[1] + _currents[2]) / 3 - _trapped;

    public Complex NegativeSequence => (_currents[0] + _currents[1] * Directions[1] + _currents[2] * Directions[2]) / 3;

    /// <summary>Whether little is left for a neutral, as where the load lies between two phases.</summary>
    public bool ReturnThroughPhases =>
        4 * (_currents[0] + _currents[1] + _currents[2]).Magnitude
        < _currents[0].Magnitude + _currents[1].Magnitude + _currents[2].Magnitude;

    /// <summary>Of the phase's voltage, counted from 0.</summary>
    public static Complex Direction(int phase) => Directions[phase];

    public Complex KvaOf(int phase) => Directions[phase] * Complex.Conjugate(_currents[phase]);

    /// <param name="isBetweenPhases">Whether the load lies between the two phases, and not between each and the neutral.</param>
    public void Draw(Complex kva, int phaseBits, bool isBetweenPhases = false)
    {
        phaseBits = phaseBits == 0 ? 7 : phaseBits;
        var count = int.PopCount(phaseBits);
        if (isBetweenPhases && count == 2)
        {
            var one = BitOperations.TrailingZeroCount(phaseBits);
            var other = int.Log2(phaseBits);
            var current = Complex.Conjugate(kva / (Directions[one] - Directions[other]));
            _currents[one] += current;
            _currents[other] -= current;
            return;
        }

        for (var phase = 0; phase < 3; phase++)
        {
            if ((phaseBits >> phase & 1) != 0)
                _currents[phase] += Complex.Conjugate(kva) * Directions[phase] / count;
        }
    }

    public void StartFrom(PhaseCurrents own)
    {
        own._currents.CopyTo(_currents, 0);
        _trapped = 0;
    }

    public void Add(PhaseCurrents below, bool trapsZeroSequence)
    {
        for (var phase = 0; phase < 3; phase++)
            _currents[phase] += below._currents[phase];
        _trapped += below._trapped + (trapsZeroSequence ? below.ZeroSequence : 0);
    }
}
