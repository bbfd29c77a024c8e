using System.Text.Json;

namespace GridPlan.Model;

/// <summary>How results, messages and the command line spell a member of an enum: <c>TslpRandom</c> is <c>tslp-random</c>.</summary>
internal static class KebabCase
{
    public static string Of<TEnum>(TEnum member)
        where TEnum : Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());
}
