namespace GridPlan.Model.Elements;

/// <summary>Orders ids as people do, with <c>L2</c> before <c>L10</c>, and the same way in every culture.</summary>
internal static class NaturalOrder
{
    public static Comparer<string> Comparer { get; } = Comparer<string>.Create(Compare);

    public static int Compare(string left, string right)
    {
        var (i, j) = (0, 0);
        while (i < left.Length && j < right.Length)
        {
            int order;
            if (char.IsAsciiDigit(left[i]) && char.IsAsciiDigit(right[j]))
            {
                var leftNumber = TakeNumber(left, ref i);
                var rightNumber = TakeNumber(right, ref j);
                order =
                    leftNumber.Length == rightNumber.Length
                        ? leftNumber.SequenceCompareTo(rightNumber)
                        : leftNumber.Length - rightNumber.Length;
            }
            else
            {
                order = left[i++] - right[j++];
            }

            if (order != 0)
                return order;
        }

        // Ids that differ only in leading zeros are still different ids.
        var longer = (left.Length - i).CompareTo(right.Length - j);
        return longer != 0 ? longer : string.CompareOrdinal(left, right);
    }

    private static ReadOnlySpan<char> TakeNumber(string text, ref int position)
    {
        var start = position;
        while (position < text.Length && char.IsAsciiDigit(text[position]))
            position++;
        return text.AsSpan(start, position - start).TrimStart('0');
    }
}
