using System.Text;
using GridPlan.Formats.Files;
using GridPlan.Formats.Gis.Layers;

namespace GridPlan.Formats.Geodatabase;

/// <summary>The numbers are those of the file.</summary>
internal enum GdbType : byte
{
    Int16,
    Int32,
    Single,
    Double,
    Text,
    DateTime,
    ObjectId,
    Geometry,
    Binary,
    Raster,
    Guid,
    GlobalId,
    Xml,
    Int64,
    Date,
    Time,
    DateTimeOffset,
}

internal readonly record struct GdbField(string Name, GdbType Type, bool IsNullable);

/// <summary>Coordinates are stored as whole steps from an origin.</summary>
internal readonly record struct GdbGrid(double OriginX, double OriginY, double StepsPerUnit)
{
    public Vertex At(long x, long y) => new(x / StepsPerUnit + OriginX, y / StepsPerUnit + OriginY);
}

/// <summary>What a <c>.gdbtable</c> file says of itself, before its rows.</summary>
internal sealed class GdbSchema
{
    public const int HeaderBytes = 40;

    private const int Utf8Flag = 1 << 8;
    private const int HeightsFlag = 1 << 31;
    private const int MeasuresFlag = 1 << 30;

    private readonly int _flags;

    public GdbSchema(SetFile file)
    {
        using var reader = new ForwardReader(file);
        var header = reader.Cursor(HeaderBytes);
        Version = header.Int32();
        if (Version is not (3 or 4))
            throw new InvalidDataException("It does not start as a geodatabase's table does");
        var shortCount = header.Int32();
        header.Take(8);
        var longCount = header.Int64();
        RowCount = Version == 3 ? shortCount : longCount;
        header.Take(8);

        reader.SkipTo(header.Int64());
        var section = reader.Cursor(reader.Cursor(4).Int32());
        section.Take(4);
        _flags = section.Int32();
        Fields = new GdbField[section.Bounded(section.UInt16(), 4)];
        for (var field = 0; field < Fields.Length; field++)
            Fields[field] = ReadField(ref section);
    }

    /// <summary>4 has object ids of 64 bits.</summary>
    public int Version { get; }

    public long RowCount { get; }

    public GdbField[] Fields { get; }

    public Encoding Encoding => (_flags & Utf8Flag) != 0 ? Encoding.UTF8 : Encoding.Unicode;

    public string? Crs { get; private set; }

    public GdbGrid Grid { get; private set; }

    public ShapeKind Kind =>
        (byte)_flags switch
        {
            1 or 2 => ShapeKind.Point,
            3 => ShapeKind.Line,
            4 => ShapeKind.Area,
            _ => ShapeKind.None,
        };

    private static string Utf16(ref ByteCursor section) => Encoding.Unicode.GetString(section.Take(2 * section.Byte()));

    private GdbField ReadField(ref ByteCursor section)
    {
        var name = Utf16(ref section);
        _ = Utf16(ref section);
        var type = (GdbType)section.Byte();
        if (type == GdbType.Raster || !Enum.IsDefined(type))
            throw new InvalidDataException($"The column {name} is a raster, or of a type that is unknown");

        // The width, which rows do not need.
        section.Take(type == GdbType.Text ? 4 : 1);
        var flags = section.Byte();
        if (type == GdbType.Geometry)
        {
            ReadGeometryField(ref section);
        }
        else if (type is not (GdbType.ObjectId or GdbType.Binary or GdbType.Guid or GdbType.GlobalId or GdbType.Xml))
        {
            var defaultBytes = type == GdbType.Text ? section.VarUnsigned() : section.Byte();
            section.Take((flags & 4) != 0 ? defaultBytes : 0);
        }

        return new(name, type, (flags & 1) != 0 && type != GdbType.ObjectId);
    }

    private void ReadGeometryField(ref ByteCursor section)
    {
        // An unknown system is written as a GUID in braces.
        Crs = Encoding.Unicode.GetString(section.Take(section.UInt16())) is [not '{', ..] text ? text : null;
        var extraAxes = int.PopCount(section.Byte() & 0b110);
        Grid = new(section.Double(), section.Double(), section.Double());
        if (!(Grid.StepsPerUnit > 0))
            throw new InvalidDataException("Its coordinates have no scale");

        // Origin, scale and tolerance of each extra axis; the tolerance and the box in the plane; the range of each axis in use.
        section.Take(8 * (3 * extraAxes + 1 + 4 + 2 * int.PopCount(_flags & (HeightsFlag | MeasuresFlag))));
        section.Take(1);
        section.Take(8L * section.Int32());
    }
}
