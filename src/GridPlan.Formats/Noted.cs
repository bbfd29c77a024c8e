using System.Text.Json.Serialization;
using GridPlan.Formats.Json;
using GridPlan.Formats.Writing;

namespace GridPlan.Formats;

/// <summary>
/// A result and the notes of the files that it rests on. It is written as the result itself, with <c>warnings</c> and <c>conversions</c>.
/// </summary>
[JsonConverter(typeof(NotedJson))]
public sealed class Noted<TResult> : INoted
    where TResult : notnull
{
    private readonly ImportNotes _notes;

    internal Noted(TResult result, ImportNotes notes)
    {
        Result = result;
        _notes = notes;
        Warnings = [.. notes.Warnings.Union(NotedJson.OwnWarnings(result, JsonOutput.Options))];
    }

    public TResult Result { get; }

    /// <summary>Those of the import, then the result's own.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public IReadOnlyList<string> Conversions => _notes.Conversions;

    object INoted.Result => Result;

    ImportNotes INoted.Notes => _notes;
}
