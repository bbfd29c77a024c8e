using System.Globalization;
using GridPlan.Formats.Gis.Layers;
using GridPlan.Formats.Reading;

namespace GridPlan.Formats.Geodatabase;

/// <summary>One row after another. Loading a row only finds its values, so a column that nobody reads costs next to nothing.</summary>
internal sealed class GdbRow(GdbSchema schema, string file) : ILayerRow
{
    private const int Absent = -1;

    private readonly GdbField[] _fields = schema.Fields;
    private readonly int[] _fieldOfColumn = [.. ColumnsOf(schema)];
    private readonly int _geometry = Array.FindIndex(schema.Fields, field => field.Type == GdbType.Geometry);
    private readonly int _nullBytes = (schema.Fields.Count(field => field.IsNullable) + 7) / 8;
    private readonly (int Start, int Length)[] _values = new (int, int)[schema.Fields.Length];
    private ReadOnlyMemory<byte> _bytes;

    public int Number { get; private set; }

    public LayerValue this[int column]
    {
        get
        {
            var field = _fieldOfColumn[column];
            if (_values[field].Start == Absent)
                return default;
            var bytes = Bytes(field);
            var value = new ByteCursor(bytes);
            return _fields[field].Type switch
            {
                GdbType.Double => new(value.Double()),
                GdbType.Text or GdbType.Xml => new(schema.Encoding.GetString(bytes)),
                GdbType.Int16 => new((short)value.UInt16()),
                GdbType.Int32 => new(value.Int32()),
                GdbType.Int64 => LayerValue.Whole(value.Int64()),

                // Through its shortest decimals, so that 0.1 does not become 0.10000000149.
                GdbType.Single => new(double.Parse(Invariant(BitConverter.Int32BitsToSingle(value.Int32())), CultureInfo.InvariantCulture)),
                GdbType.ObjectId => new(Number),
                GdbType.Guid or GdbType.GlobalId => new(new Guid(bytes).ToString("B").ToUpperInvariant()),
                GdbType.Time => new(Moment(value.Double(), "T")),
                GdbType.DateTime or GdbType.Date or GdbType.DateTimeOffset => new(Moment(value.Double(), "s")),
                _ => default,
            };
        }
    }

    /// <summary>The positions of the fields that hold values to show.</summary>
    public static IEnumerable<int> ColumnsOf(GdbSchema schema) =>
        Enumerable.Range(0, schema.Fields.Length).Where(field => schema.Fields[field].Type is not (GdbType.Geometry or GdbType.Binary));

    public void Load(int number, ReadOnlyMemory<byte> bytes)
    {
        Number = number;
        _bytes = bytes;
        var row = new ByteCursor(bytes.Span);
        var nulls = row.Take(_nullBytes);
        var bit = 0;
        for (var field = 0; field < _fields.Length; field++)
        {
            if (_fields[field].IsNullable && (nulls[bit >> 3] & (1 << (bit++ & 7))) != 0)
            {
                _values[field] = (Absent, 0);
                continue;
            }

            var length = _fields[field].Type switch
            {
                GdbType.ObjectId => 0,
                GdbType.Int16 => 2,
                GdbType.Int32 or GdbType.Single => 4,
                GdbType.DateTimeOffset => 10,
                GdbType.Guid or GdbType.GlobalId => 16,
                GdbType.Text or GdbType.Xml or GdbType.Binary or GdbType.Geometry => row.VarUnsigned(),
                _ => 8,
            };
            _values[field] = (row.Position, row.Take(length).Length);
        }
    }

    public Shape? ReadShape() =>
        _geometry < 0 || _values[_geometry].Length == 0
            ? null
            : Damage.Guard(new Place(file, Number), () => GdbShape.Read(Bytes(_geometry), schema.Grid));

    private static string Invariant(float number) => number.ToString(CultureInfo.InvariantCulture);

    private static string? Moment(double daysSince1899, string format) =>
        daysSince1899 is > -650_000 and < 2_900_000
            ? DateTime.FromOADate(daysSince1899).ToString(format, CultureInfo.InvariantCulture)
            : null;

    private ReadOnlySpan<byte> Bytes(int field) => _bytes.Span.Slice(_values[field].Start, _values[field].Length);
}
