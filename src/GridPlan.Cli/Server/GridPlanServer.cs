using System.Net.Sockets;
using GridPlan.Api;
using GridPlan.Grains;
using GridPlan.Model;
using GridPlan.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace GridPlan.Cli.Server;

/// <summary>Wires storage, grains and the API into one process.</summary>
internal static class GridPlanServer
{
    /// <param name="adjust">Runs last, for a host that replaces a service.</param>
    public static WebApplication Build(ServerOptions options, Action<WebApplicationBuilder>? adjust = null)
    {
        // The empty builder reads no settings from the working folder or the environment, so the flags alone decide where it listens.
        var builder = WebApplication.CreateEmptyBuilder(
            new() { EnvironmentName = Environments.Production, ContentRootPath = AppContext.BaseDirectory }
        );
        builder.WebHost.UseListeners(options);
        builder.AddObservation(options.Observation);
        builder.UseOrleans(silo => silo.UseGridPlanStorage(options.Storage).AddGridPlanGrains(options.Platform));
        builder.Services.AddRoutingCore().AddGridPlanApi(options.Access, options.Limits);
        if (options.MapTiles is { } tiles)
            builder.Services.AddSingleton(tiles);
        if (options.Demo)
            builder.Services.AddHostedService<DemoLoader>();
        adjust?.Invoke(builder);

        var app = builder.Build();
        app.UseRouting();
        app.MapGridPlanApi();
        app.UseDashboard(options.Access.Oidc?.Authority, options.MapTiles?.Address);
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready", new() { Predicate = check => check.Tags.Contains("ready") });
        return app;
    }

    /// <summary>The silo starts before the port is opened, so a failure there must also take it out of its cluster again.</summary>
    public static async Task StartAsync(WebApplication app, ServerOptions options, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception exception) when (IsFailureToListen(exception))
        {
            await app.StopAsync(CancellationToken.None);
            throw new InvalidInputException(
                $"The server cannot listen on {options.Urls}: {exception.GetBaseException().Message}.",
                "Choose another address or port with --urls."
            );
        }
    }

    private static bool IsFailureToListen(Exception exception) =>
        exception
            is not StorageUnavailableException
                and (SocketException or IOException { InnerException: AddressInUseException or AggregateException });
}
