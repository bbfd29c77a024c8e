namespace GridPlan.Formats.OpenDss.Script;

/// <summary>The arithmetic that OpenDSS allows in brackets: <c>(8 1000 /)</c>. Angles are in degrees.</summary>
internal static class ReversePolish
{
    /// <summary>Null if a word is unknown or lacks its operands.</summary>
    public static double? Evaluate(string[] words)
    {
        var stack = new Stack<double>();
        foreach (var word in words)
        {
            if ((DssValue.TryNumber(word) ?? Apply(word.ToLowerInvariant(), stack)) is not { } result)
                return null;
            stack.Push(result);
        }

        return stack.TryPop(out var top) ? top : null;
    }

    private static double? Apply(string operation, Stack<double> stack)
    {
        if (operation == "pi")
            return Math.PI;
        if (!stack.TryPop(out var x))
            return null;
        if (OfOne(operation, x) is { } result)
            return result;
        if (!stack.TryPop(out var y))
            return null;
        if (operation == "swap")
            stack.Push(x);
        return operation switch
        {
            "+" => y + x,
            "-" => y - x,
            "*" => y * x,
            "/" => y / x,
            "^" => Math.Pow(y, x),
            "atan2" => double.RadiansToDegrees(Math.Atan2(y, x)),
            "swap" => y,
            _ => null,
        };
    }

    private static double? OfOne(string operation, double x) =>
        operation switch
        {
            "sqr" => x * x,
            "sqrt" => Math.Sqrt(x),
            "inv" => 1 / x,
            "ln" => Math.Log(x),
            "log10" => Math.Log10(x),
            "exp" => Math.Exp(x),
            "sin" => Math.Sin(double.DegreesToRadians(x)),
            "cos" => Math.Cos(double.DegreesToRadians(x)),
            "tan" => Math.Tan(double.DegreesToRadians(x)),
            "asin" => double.RadiansToDegrees(Math.Asin(x)),
            "acos" => double.RadiansToDegrees(Math.Acos(x)),
            "atan" => double.RadiansToDegrees(Math.Atan(x)),
            _ => null,
        };
}
