using GridPlan.Formats.Files;
using GridPlan.Formats.Geodatabase;
using GridPlan.Formats.GeoJson;
using GridPlan.Formats.GeoPackage;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Shapefile;

namespace GridPlan.Formats.Gis.Layers;

/// <summary>The layers of one import. They may come from files of several kinds.</summary>
internal sealed class LayerSet : IDisposable
{
    public const int MaxLayers = 5000;

    private static readonly string[] Extensions = [".gdbtable", ".gdbtablx", ".gpkg", ".shp", ".shx", ".dbf", ".prj", ".cpg", ".geojson"];

    private readonly List<IDisposable> _opened = [];
    private readonly OrderedDictionary<string, ILayer> _byName = new(StringComparer.OrdinalIgnoreCase);
    private bool _isOpen;

    public IReadOnlyList<ILayer> All => _byName.Values;

    /// <summary>Whether the input is a GIS's. A folder of tables stays that, though a map was exported into it.</summary>
    public static bool IsIn(FileSet files)
    {
        if (files.Single is { } single)
            return single.Extension == ".shp" || IsGeoPackage(single);
        var holders = files
            .Files.Where(file => !file.IsHidden && (IsCatalogue(file) || file.Extension is ".shp" or ".gpkg" or ".geojson"))
            .ToList();
        var tables = files.Files.Where(file => file.Extension is ".csv" or ".tsv" or ".txt").ToList();
        var areTables =
            tables.Exists(table => Spelling.Fold(Path.GetFileNameWithoutExtension(table.Path)) is "buses" or "actions" or "equipment")
            || (tables.Count > 1 && holders.TrueForAll(file => file.Extension is ".gpkg" or ".geojson") && holders.Count < 3);
        return holders.Count > 0 && !areTables;
    }

    public static bool IsCatalogue(SetFile file) =>
        Path.GetFileName(file.Path).Equals(GdbLayer.CatalogueName, StringComparison.OrdinalIgnoreCase);

    public static bool IsGeoPackage(SetFile file) => file.Extension == ".gpkg" || file.Head().StartsWith(GeoPackageFile.Signature);

    /// <summary>What a server needs in order to read the same layers.</summary>
    public static IEnumerable<SetFile> FilesOf(FileSet files) =>
        files.Single is not { } single ? files.Files.Where(file => Extensions.Contains(file.Extension) && !file.IsHidden)
        : single.Extension != ".shp" ? [single]
        : Extensions[3..^1]
            .Select(extension => files.Find(Path.GetFileNameWithoutExtension(single.Path) + extension, single))
            .OfType<SetFile>();

    public static LayerSet Of(FileSet files, ImportLog log)
    {
        // Kept before it is opened, so that it is disposed even if opening fails.
        var layers = files.Keep(() => new LayerSet());
        if (!layers._isOpen)
            layers.Open(files, log);
        return layers;
    }

    public ILayer? Named(string name) => _byName.GetValueOrDefault(name);

    public void Dispose() => _opened.ForEach(opened => opened.Dispose());

    private void Open(FileSet files, ImportLog log)
    {
        _isOpen = true;
        var repeated = new List<string>();
        foreach (var file in files.Files.Where(file => !file.IsHidden).OrderBy(file => file.Extension == ".geojson"))
        {
            foreach (var layer in LayersOf(file, files, log))
            {
                ImportLimits.RequireRows(files.Name, _byName.Count, MaxLayers);
                if (_byName.TryAdd(layer.Name, layer))
                    continue;

                // The same layer in two formats is one layer. In two folders it is two, as of two feeders.
                if (
                    Path.GetExtension(layer.File) is ".shp" or ".dbf" or ".geojson"
                    && Path.GetExtension(_byName[layer.Name].File) == Path.GetExtension(layer.File)
                )
                    _byName.TryAdd(layer.File, layer);
                else
                    repeated.Add(Path.GetFileName(layer.File));
            }
        }

        if (repeated.Count > 0)
            log.Warn(new Place(files.Name), $"Layers with the name of one in another file were not read: {Spelling.List(repeated)}.");
    }

    private List<ILayer> LayersOf(SetFile file, FileSet files, ImportLog log)
    {
        if (IsCatalogue(file))
            return GdbLayer.AllOf(files, file);
        if (
            file.Extension == ".shp"
            || (file.Extension == ".dbf" && files.Find(Path.GetFileNameWithoutExtension(file.Path) + ".shp", file) is null)
        )
            return [new ShapefileLayer(files, file, log)];
        if (file.Extension == ".gpkg" || (files.Single is not null && IsGeoPackage(file)))
            return Keep(new GeoPackageFile(file)).Open(log);
        if (files.Single is not null)
            return GeoJsonLayer.AllOf(Json.JsonFormat.Parse(files, log));
        return file.Extension == ".geojson"
            ? GeoJsonLayer.AllOf(Keep(new Json.JsonText(file.Name, TextDecoding.ToUtf8(file.Load(), log))))
            : [];
    }

    private T Keep<T>(T opened)
        where T : IDisposable
    {
        _opened.Add(opened);
        return opened;
    }
}
