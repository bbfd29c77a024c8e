using System.Text;

namespace GridPlan.Testing.Gis;

/// <summary>
/// Writes as much of a file geodatabase as a reader needs: texts, numbers, points and lines in longitude and latitude.
/// A row's values are strings, doubles and nulls, and its geometry comes first as an array of points.
/// </summary>
public sealed class GeodatabaseWriter(string folder)
{
    private const double Origin = -400;
    private const double StepsPerDegree = 1e9;
    private const int OffsetBytes = 5;
    private const string Sirgas =
        """GEOGCS["SIRGAS_2000",DATUM["SIRGAS_2000",SPHEROID["GRS_1980",6378137.0,298.257222101]],UNIT["Degree",0.0174532925199433]]""";

    private readonly List<string> _names = ["GDB_SystemCatalog"];

    public enum Geometry : byte
    {
        None = 0,
        Point = 1,
        Line = 3,
    }

    /// <param name="columns">Their names. One that ends in # holds numbers.</param>
    /// <param name="rows">A null stands for a row that was deleted.</param>
    public void Add(string name, Geometry geometry, string[] columns, IEnumerable<object[]> rows)
    {
        _names.Add(name);
        Write(_names.Count, geometry, columns, rows);
        Write(1, Geometry.None, ["Name"], _names.Select(table => new object[] { table }));
    }

    private void Write(int number, Geometry geometry, string[] columns, IEnumerable<object[]> rows)
    {
        Directory.CreateDirectory(folder);
        using var table = new BinaryWriter(new BufferedStream(File.Create(Path.Combine(folder, $"a{number:x8}.gdbtable")), 1 << 16));
        table.Write(new byte[40]);
        WriteSized(table, section => WriteFields(section, geometry, columns));
        var starts = new List<long>();
        foreach (var row in rows)
        {
            starts.Add(row is null ? 0 : table.BaseStream.Position);
            WriteSized(table, record => WriteRow(record, row ?? ["deleted"]));
        }

        var length = table.BaseStream.Position;
        table.Seek(0, SeekOrigin.Begin);
        Array.ForEach([3, starts.Count(start => start > 0), 0, 5, 0, 0], table.Write);
        Array.ForEach([length, 40L], table.Write);

        using var index = new BinaryWriter(File.Create(Path.Combine(folder, $"a{number:x8}.gdbtablx")));
        var blocks = (starts.Count + 1023) / 1024;
        Array.ForEach([3, blocks, starts.Count, OffsetBytes], index.Write);
        foreach (var start in starts.Concat(Enumerable.Repeat(0L, 1024 * blocks - starts.Count)))
            index.Write(BitConverter.GetBytes(start), 0, OffsetBytes);
        Array.ForEach([0, blocks, blocks, 0], index.Write);
    }

    private static void WriteFields(BinaryWriter section, Geometry geometry, string[] columns)
    {
        const byte Nullable = 1;
        section.Write(4);
        section.Write((int)geometry | 1 << 8);
        section.Write((short)(columns.Length + (geometry == Geometry.None ? 1 : 2)));
        Start("OBJECTID", type: 6, [4, 2]);
        if (geometry != Geometry.None)
        {
            Start("Shape", type: 7, [0, Nullable]);
            section.Write((short)(2 * Sirgas.Length));
            section.Write([.. Encoding.Unicode.GetBytes(Sirgas), 1]);
            Array.ForEach([Origin, Origin, StepsPerDegree, 1e-8, -180, -90, 180, 90], section.Write);
            section.Write([0, 1, 0, 0, 0, .. BitConverter.GetBytes(0.0)]);
        }

        foreach (var column in columns)
        {
            if (column.EndsWith('#'))
                Start(column[..^1], type: 3, [8, Nullable, 0]);
            else
                Start(column, type: 4, [255, 0, 0, 0, Nullable, 0]);
        }

        void Start(string name, byte type, byte[] rest) =>
            section.Write([(byte)name.Length, .. Encoding.Unicode.GetBytes(name), 0, type, .. rest]);
    }

    private static void WriteRow(BinaryWriter record, object[] row)
    {
        foreach (var eight in row.Chunk(8))
            record.Write((byte)eight.Select((value, bit) => value is null ? 1 << bit : 0).Sum());
        foreach (var value in row)
        {
            if (value is double number)
                record.Write(number);
            else if (value is string text)
                record.Write(text);
            else if (value is (double X, double Y)[] points)
                WriteShape(record, points);
        }
    }

    private static void WriteShape(BinaryWriter record, (double X, double Y)[] points)
    {
        var bytes = new MemoryStream();
        using var shape = new BinaryWriter(bytes);
        var steps = Array.ConvertAll(points, point => (X: Steps(point.X), Y: Steps(point.Y)));
        long[] head = steps is [var only] ? [1, only.X + 1, only.Y + 1] : [3, steps.Length, 1, 0, 0, 0, 0];
        Array.ForEach(head, shape.Write7BitEncodedInt64);
        foreach (var (last, next) in steps.Length > 1 ? steps.Prepend(default).Zip(steps) : [])
        {
            WriteSigned(next.X - last.X);
            WriteSigned(next.Y - last.Y);
        }

        record.Write7BitEncodedInt64(bytes.Length);
        bytes.WriteTo(record.BaseStream);

        static long Steps(double degrees) => (long)Math.Round((degrees - Origin) * StepsPerDegree);

        void WriteSigned(long value) =>
            shape.Write7BitEncodedInt64(Math.Abs(value) >> 6 << 7 | (value < 0 ? 0x40L : 0) | Math.Abs(value) & 0x3F);
    }

    private static void WriteSized(BinaryWriter target, Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using var content = new BinaryWriter(bytes);
        write(content);
        target.Write((int)bytes.Length);
        bytes.WriteTo(target.BaseStream);
    }
}
