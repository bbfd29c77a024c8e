using System.Text.RegularExpressions;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Gis.Coordinates;

/// <summary>Turns a layer's coordinates into WGS 84 longitude and latitude or, where that cannot be done, into metres.</summary>
internal sealed partial class CoordinateSystem
{
    private readonly Func<Vertex, Vertex> _convert;

    private CoordinateSystem(string name, bool isOnEarth, Func<Vertex, Vertex> convert)
    {
        Name = name;
        IsOnEarth = isOnEarth;
        _convert = convert;
    }

    public static CoordinateSystem Wgs84 { get; } = new("WGS 84", isOnEarth: true, vertex => vertex) { IsUnchanged = true };

    public static CoordinateSystem Metres { get; } = new("metres", isOnEarth: false, vertex => vertex) { IsUnchanged = true };

    public string Name { get; }

    /// <summary>Whether it gives longitude and latitude.</summary>
    public bool IsOnEarth { get; }

    public bool IsUnchanged { get; private init; }

    /// <summary>What a user should know of the result.</summary>
    public string? Doubt { get; private init; }

    /// <summary>Reads well-known text, or a code such as <c>EPSG:31982</c>. Null for one that is not understood.</summary>
    public static CoordinateSystem? Parse(string text)
    {
        if (text.TrimEnd().EndsWith("CRS84", StringComparison.OrdinalIgnoreCase))
            return Wgs84;
        if (WktNode.Parse(text) is { } node && Of(node) is { } described)
            return described;

        // The newer form of the text ends with its code.
        return
            Code().Match(text) is { Success: true } code
            && EpsgCodes.TextOf(int.Parse(code.Groups[1].ValueSpan, provider: null)) is { } known
            ? Of(WktNode.Parse(known)!)
            : null;
    }

    /// <summary>Null for a point that lies outside the system.</summary>
    public Vertex? Convert(Vertex vertex)
    {
        try
        {
            var converted = _convert(vertex);
            return !IsOnEarth || (Math.Abs(converted.X) <= 180 && Math.Abs(converted.Y) <= 90) ? converted : null;
        }
        catch (Exception exception) when (exception is ArgumentException or ArithmeticException)
        {
            return null;
        }
    }

    private static CoordinateSystem? Of(WktNode node)
    {
        var projected = node.Find("PROJCS") ?? node.Find("LOCAL_CS");
        var geographic = node.Find("GEOGCS");
        var name = (projected ?? node).Name;
        var datum = geographic?.Child("DATUM");
        var shift = datum is null ? null : Datums.ShiftOf(datum);
        if (projected is null && shift is not null && shift.All(step => step == 0) && Projections.IsInGreenwichDegrees(geographic!))
            return Wgs84;
        if (datum is not null && Projections.ToWgs84(projected, geographic!, shift ?? []) is { } convert)
        {
            return new(name, isOnEarth: true, convert)
            {
                Doubt = shift is null
                    ? $"The datum {Spelling.Quote(datum.Name)} is unknown, so maps may be a few hundred metres out."
                    : null,
            };
        }

        if (projected?.Child("UNIT")?.Numbers is not [> 0 and var metres, ..])
            return null;
        return new(name, isOnEarth: false, vertex => new(vertex.X * metres, vertex.Y * metres))
        {
            Doubt = $"The projection of {Spelling.Quote(name)} is unknown. Lengths are right, but the network has no place on earth.",
        };
    }

    [GeneratedRegex("""(?:^|EPSG[":,/]+(?:[\d.]+[:/])?)([0-9]{4,6})["\]\s]*$""", RegexOptions.IgnoreCase)]
    private static partial Regex Code();
}
