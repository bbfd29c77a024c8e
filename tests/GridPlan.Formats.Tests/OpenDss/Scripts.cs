using GridPlan.Formats.Zip;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.Tests.OpenDss;

internal static class Scripts
{
    /// <summary>A stiff source at bus <c>s</c>.</summary>
    public const string Circuit = "new circuit.c bus1=s basekv=12.47 r1=0 x1=1e-9\n";

    public static ImportResult Import(string script) => Samples.Read("m.dss", Circuit + script);

    public static Network Parse(string script) => Import(script).Network;

    public static string Refusal(string script) => Samples.Problem(() => Import(script));

    public static Line Line(this Network network, string id) => network.Lines[network.IndexOfLine(id)];

    public static Bus Bus(this Network network, string id) => network.Buses[network.IndexOfBus(id)];

    public static void Warns(this ImportResult result, string part) =>
        Assert.Contains(result.Report.Warnings, warning => warning.Contains(part));

    public static ImportResult ImportZip(ImportOptions options, params (string Path, string Text)[] files)
    {
        var zip = ZipPackage.Pack(files.Select(file => new OutputFile(file.Path, "", Samples.Input(file.Path, file.Text).Content)));
        return Importer.Read([new InputFile("model.zip", zip)], options);
    }
}
