namespace GridPlan.Model.Networks;

/// <summary>
/// What buying an automatic switch for a line means, for solvers, scenarios and the command line alike. It goes at the line's
/// source-side end, where it replaces a disconnect. A tie gets it wherever it has a disconnect, or else at its <c>from</c> end.
/// Lines in parallel act as one, so each of them that needs a switch gets one.
/// </summary>
public static class SwitchInstallation
{
    /// <exception cref="InvalidInputException">Names each line that is unknown or has no room for a switch.</exception>
    public static Network WithSwitches(this Network network, IEnumerable<string> lineIds)
    {
        network.Topology.RequireRadial();
        var (problems, changed) = (new List<InputProblem>(), new List<Line>());
        foreach (var id in lineIds.Distinct())
        {
            var index = network.IndexOfLine(id);
            var check = new ElementCheck(problems, "line", id);
            if (index < 0)
                check.Fail(null, "The network has no such line.", "Check the id.");
            else if (Install(network, index) is { } lines)
                changed.AddRange(lines);
            else
                check.Fail(null, "The place for a switch already holds a breaker, recloser, fuse or switch.", "Choose another line.");
        }

        InvalidInputException.ThrowIfAny(problems);
        return network.With(lines: changed);
    }

    /// <summary>The lines that change, each with its new switch; or null if the place is taken.</summary>
    internal static Line[]? Install(Network network, int lineIndex)
    {
        var line = network.Lines[lineIndex];
        if (line.NormallyOpen)
            return IsFree(line.FromDevice) && IsFree(line.ToDevice) ? [InstallOnTie(line)] : null;

        var topology = network.Topology;
        var lowerBus = network.Buses[topology.LowerBus(lineIndex)].Id;
        var group = Array.ConvertAll(topology.ParallelGroupOf(lineIndex) ?? [lineIndex], member => network.Lines[member]);
        Device UpperDevice(Line member) => member.To == lowerBus ? member.FromDevice : member.ToDevice;

        // A fuse on one line would keep the group from opening at once.
        var free = Array.FindAll(group, member => IsFree(UpperDevice(member)));
        if (free.Length == 0 || Array.Exists(group, member => UpperDevice(member) == Device.Fuse))
            return null;
        return Array.ConvertAll(free, member =>
            member.To == lowerBus ? member with { FromDevice = Device.Switch } : member with { ToDevice = Device.Switch }
        );
    }

    internal static bool IsFree(Device device) => device is Device.None or Device.Disconnect;

    private static Line InstallOnTie(Line tie)
    {
        var atTo = tie.ToDevice == Device.Disconnect;
        var atFrom = tie.FromDevice == Device.Disconnect || !atTo;
        return tie with { FromDevice = atFrom ? Device.Switch : Device.None, ToDevice = atTo ? Device.Switch : Device.None };
    }
}
