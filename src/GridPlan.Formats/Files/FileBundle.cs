using GridPlan.Formats.Zip;

namespace GridPlan.Formats.Files;

/// <summary>
/// The files that an import reached on disk by following references, packed so that a server can read them in the same way.
/// </summary>
/// <param name="files">The one that it started from comes first.</param>
internal sealed class FileBundle(IReadOnlyList<SetFile> files)
{
    /// <returns>The zip, and the path of the first file within it.</returns>
    public (InputFile Zip, string Start) Pack()
    {
        var paths = files.Select(file => Path.GetFullPath(file.Path).Replace('\\', '/').Split('/')).ToList();
        var shared = paths.Min(path => path.SkipLast(1).Zip(paths[0].SkipLast(1)).TakeWhile(pair => pair.First == pair.Second).Count());
        var names = paths.ConvertAll(path => string.Join('/', path.Skip(shared)));
        var packed = ZipPackage.Pack(files.Select((file, index) => new OutputFile(names[index], "", file.Load().Content)));
        return (new($"{Path.GetFileNameWithoutExtension(names[0])}.zip", packed), names[0]);
    }
}
