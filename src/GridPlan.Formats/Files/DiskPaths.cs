namespace GridPlan.Formats.Files;

internal static class DiskPaths
{
    /// <summary>Files made on Windows name each other in any case, which other systems do not forgive.</summary>
    public static string? FindIgnoringCase(string path)
    {
        if (File.Exists(path))
            return path;
        var found = path.StartsWith('/') ? "/" : "";
        foreach (var step in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            var folder = found == "" ? "." : found;
            if (!Directory.Exists(folder))
                return null;
            var name = Path.Exists(Path.Join(found, step))
                ? step
                : Directory
                    .EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
                    .Select(Path.GetFileName)
                    .Order(StringComparer.Ordinal)
                    .FirstOrDefault(entry => step.Equals(entry, StringComparison.OrdinalIgnoreCase));
            if (name is null)
                return null;
            found = Path.Join(found, name);
        }

        return File.Exists(found) ? found : null;
    }
}
