using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace GridPlan.Cli.Server;

/// <summary>Serves the dashboard's files, which the build embeds in this assembly.</summary>
internal static class Dashboard
{
    private const string ResourcePrefix = "dashboard";
    private const string PagePath = "/index.html";
    private const string AssetsPath = "/assets";

    private static readonly Assembly Assembly = typeof(Dashboard).Assembly;
    private static readonly FileExtensionContentTypeProvider MediaTypes = new();
    private static readonly string[] PathsWithoutViews = ["/graphql", "/health", AssetsPath];

    private static readonly Dictionary<string, string> ResourceOfPath = Assembly
        .GetManifestResourceNames()
        .Where(name => name.StartsWith(ResourcePrefix + "/", StringComparison.Ordinal))
        .ToDictionary(name => name[ResourcePrefix.Length..].Replace('\\', '/'));

    private static bool IsIncluded => ResourceOfPath.ContainsKey(PagePath);

    /// <param name="oidcAuthority">The one other host that the page may call.</param>
    /// <param name="tileAddress">Names the one other host from which it may load images.</param>
    public static void UseDashboard(this WebApplication app, string? oidcAuthority, string? tileAddress)
    {
        var (issuer, tiles) = (Source(oidcAuthority), Source(tileAddress));

        // The charts and GraphiQL set styles inline, and GraphiQL's fonts are data addresses.
        var policy =
            $"default-src 'self'; connect-src 'self'{issuer}; style-src 'self' 'unsafe-inline'; font-src 'self' data:; "
            + $"img-src 'self' data:{tiles}; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
        app.Use(
            (http, next) => http.GetEndpoint() is null && FileFor(http.Request) is { } path ? SendAsync(http, path, policy) : next(http)
        );
    }

    private static string Source(string? address) => address is null ? "" : " " + new Uri(address).GetLeftPart(UriPartial.Authority);

    /// <summary>The page itself stands for every address that may be one of its views.</summary>
    private static string? FileFor(HttpRequest request)
    {
        if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
            return null;
        var path = request.Path.Value ?? "/";
        if (ResourceOfPath.ContainsKey(path))
            return path;

        // Ids hold dots, so only a name at the top level is taken for a missing file.
        var isFile = path.LastIndexOf('/') == 0 && Path.HasExtension(path);
        return isFile || PathsWithoutViews.Any(prefix => request.Path.StartsWithSegments(prefix)) ? null : PagePath;
    }

    private static Task SendAsync(HttpContext http, string path, string policy)
    {
        if (!IsIncluded)
        {
            const string Absent = "This server was built without the dashboard. The API is at /graphql.";
            return Results.Text(Absent, statusCode: StatusCodes.Status404NotFound).ExecuteAsync(http);
        }

        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = policy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        // An asset's name holds a hash of its content.
        headers.CacheControl = http.Request.Path.StartsWithSegments(AssetsPath) ? "public, max-age=31536000, immutable" : "no-cache";
        var mediaType = MediaTypes.TryGetContentType(path, out var known) ? known : null;
        return Results.Stream(Assembly.GetManifestResourceStream(ResourceOfPath[path])!, mediaType).ExecuteAsync(http);
    }
}
