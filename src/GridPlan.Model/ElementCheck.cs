using GridPlan.Model.Elements;

namespace GridPlan.Model;

/// <summary>Collects the problems of one element, so that each names its place in the same way.</summary>
internal readonly struct ElementCheck(List<InputProblem> problems, string kind, string? id, int? index = null)
{
    /// <summary>Far above any real quantity, and low enough that sums and products of inputs stay finite.</summary>
    public const double LargestMagnitude = 1e15;

    /// <summary>Each element's position by its id. Empty and duplicate ids are problems.</summary>
    public static Dictionary<string, int> IndexIds<T>(
        List<InputProblem> problems,
        IReadOnlyList<T> elements,
        Func<T, string> idOf,
        string kind
    )
    {
        var index = new Dictionary<string, int>(elements.Count);
        for (var i = 0; i < elements.Count; i++)
        {
            var id = idOf(elements[i]);
            var check = new ElementCheck(problems, kind, id, i);
            if (check.HasId() && !index.TryAdd(id, i))
                check.Fail("id", $"Duplicate id '{id}'.", $"Give each {kind} its own id.");
        }

        return index;
    }

    public void Fail(string? field, string message, string? remedy = null) =>
        problems.Add(
            new InputProblem(message, remedy)
            {
                ElementKind = kind,
                ElementId = id,
                ElementIndex = index,
                Field = field,
            }
        );

    public bool HasId()
    {
        if (!string.IsNullOrWhiteSpace(id))
            return true;
        Fail("id", "The id is empty.", $"Give every {kind} an id.");
        return false;
    }

    public bool Finite(string field, double? value)
    {
        if (value is not { } number || Math.Abs(number) <= LargestMagnitude)
            return true;
        Fail(field, $"{number} is not a usable number.", $"Give a number no larger than {LargestMagnitude:0e0}.");
        return false;
    }

    public void NotNegative(string field, double? value)
    {
        if (Finite(field, value) && value < 0)
            Fail(field, $"{value} is negative.", "Give zero or more.");
    }

    public void Positive(string field, double? value)
    {
        if (Finite(field, value) && value <= 0)
            Fail(field, $"{value} is not positive.", "Give a number above zero.");
    }

    public void Within(string field, double? value, ValueRange range)
    {
        switch (range)
        {
            case ValueRange.NotNegative:
                NotNegative(field, value);
                break;
            case ValueRange.Positive:
                Positive(field, value);
                break;
            case ValueRange.ZeroToOne when value is not (null or (>= 0 and <= 1)):
            case ValueRange.InsideZeroAndOne when value is not (null or (> 0 and < 1)):
                Fail(field, $"{value} is not between 0 and 1.", "Write 10% as 0.1.");
                break;
            case ValueRange.NearOne when value is not (null or (>= 0.5 and <= 2)):
                Fail(field, $"{value} is not between 0.5 and 2.", "Give it in per unit: 2.5% above nominal is 1.025.");
                break;
            case ValueRange.OneToThree when value is not (null or (>= 1 and <= 3)):
                Fail(field, $"{value} is not 1, 2 or 3.", "Correct it.");
                break;
            default:
                Finite(field, value);
                break;
        }
    }

    public void Defined(string field, Enum value)
    {
        if (!Enum.IsDefined(value.GetType(), value))
            Fail(field, $"{value} is unknown.", $"Use one of: {string.Join(", ", Enum.GetNames(value.GetType()))}.");
    }
}
