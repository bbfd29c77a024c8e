using GridPlan.Formats.Reading;
using GridPlan.Model;

namespace GridPlan.Formats.Gis.Layers;

/// <summary>Turns what a binary reader throws into a refusal that names the file.</summary>
internal static class Damage
{
    public static InvalidInputException At(Place place, Exception cause) =>
        place.Refuse($"The file is damaged. {cause.Message.TrimEnd('.')}.", "Copy or export it again.");

    public static T Guard<T>(Place place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException damage)
        {
            throw At(place, damage);
        }
    }

    public static IEnumerable<ILayerRow> Guard(string file, IEnumerable<ILayerRow> rows)
    {
        using var cursor = rows.GetEnumerator();
        Func<bool> advance = cursor.MoveNext;
        while (Guard(new Place(file), advance))
            yield return cursor.Current;
    }
}
