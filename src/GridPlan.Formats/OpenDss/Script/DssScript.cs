using GridPlan.Formats.Files;
using GridPlan.Formats.OpenDss.Circuit;
using GridPlan.Formats.Reading;
using GridPlan.Model;

namespace GridPlan.Formats.OpenDss.Script;

/// <summary>
/// Goes through a master file and those that it names, and carries out the commands that define the circuit. No other is run.
/// </summary>
internal sealed class DssScript(FileSet fileSet, ImportLog log)
{
    private readonly DssFiles _files = new(fileSet, log);
    private readonly DssEditor _editor = new();
    private readonly Dictionary<string, string> _variables = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> _skipped = new(StringComparer.Ordinal);

    /// <summary>The files being read, the innermost first.</summary>
    private readonly List<SetFile> _open = [];

    /// <summary>Compile leaves OpenDSS in that file's folder.</summary>
    private SetFile? _compiled;

    private DssCircuit Circuit => _editor.Circuit;

    public DssCircuit Read(SetFile master)
    {
        Run(master);
        log.ThrowIfFailed();
        log.Bundle = _files.AreOnDisk ? new(_files.FilesRead) : null;
        if (_skipped.Count > 0)
            log.Conversions.Add($"Only the circuit's definition was read. These commands were not run: {string.Join(", ", _skipped)}.");
        return Circuit.IsDefined
            ? Circuit
            : throw new Place(master.Name).Refuse("The script defines no circuit.", "Give the master file, which leads to New Circuit.");
    }

    private void Run(SetFile file)
    {
        _open.Insert(0, file);
        foreach (var (text, place) in _files.Rows(file))
        {
            if (text.Span.StartsWith(DssNotes.Mark))
                Circuit.Notes.Add(text[DssNotes.Mark.Length..], place, log);
            else
                Execute(new(text, place, _variables));
        }

        _open.RemoveAt(0);
    }

    private void Execute(DssTokens tokens)
    {
        DssValue first = default;
        var continues = tokens.TakeTilde();
        if (!continues && !tokens.Next(out first))
            return;
        var command =
            continues ? "more"
            : first.Name is null ? DssCommands.All.Find(first.Text)
            : "=";
        if (command is "redirect" or "compile")
        {
            Include(tokens, command);
            return;
        }

        if (command is "buscoords" or "latlongcoords")
        {
            ReadCoordinates(tokens, latitudeFirst: command == "latlongcoords");
            return;
        }

        try
        {
            Define(command, first, tokens);
        }
        catch (InvalidInputException invalid) when (invalid.Problems is [{ Row: not null } problem])
        {
            log.Fail(problem);
        }
    }

    private void Define(string? command, DssValue first, DssTokens tokens)
    {
        switch (command)
        {
            case null:
                throw first.Refuse($"{Spelling.Quote(first.Text)} is no command.", "Correct it, or start the row with ! or ~.");
            case "=":
                _editor.Assign(first, tokens);
                break;
            case "new":
                _editor.New(tokens);
                break;
            case "edit" or "select":
                _editor.Edit(tokens, assigns: command == "edit");
                break;
            case "more" or "m":
                _editor.More(tokens);
                break;
            case "batchedit":
                _editor.BatchEdit(tokens);
                break;
            case "enable" or "disable":
                _editor.Enable(tokens, command == "enable");
                break;
            case "open" or "close":
                _editor.Switch(tokens, command == "open");
                break;
            case "clear" or "clearall":
                _editor.Clear();
                break;
            case "set":
                SetOptions(tokens);
                break;
            case "setkvbase":
                SetKvBase(tokens);
                break;
            case "setbusxy":
                SetBusXy(tokens);
                break;
            case "var":
                SetVariables(tokens);
                break;
            case "calcvoltagebases" or "makebuslist":
                break;
            case var _ when DssCommands.ChangesCircuit(command):
                log.Warn(
                    tokens.Place,
                    $"{command} changes the circuit and was not run. Run it in OpenDSS, and import what Save Circuit writes."
                );
                break;
            default:
                _skipped.Add(command);

                // Solve takes the same options as Set.
                if (command == "solve")
                    SetOptions(tokens);
                break;
        }
    }

    private void Include(DssTokens tokens, string command)
    {
        if (Locate(tokens, out var reference) is not { } file)
        {
            var remedy =
                fileSet.Origin == FileOrigin.Upload ? "Upload the model's whole folder as a zip." : "Add the file or correct the name.";
            throw tokens.Place.Refuse($"The file {Spelling.Quote(reference)} is not there.", remedy);
        }

        if (_open.Exists(open => _files.IdentityOf(open) == _files.IdentityOf(file)))
            throw tokens.Place.Refuse(
                $"{Spelling.Quote(reference)} is being read already, so the files form a cycle.",
                "Remove this command."
            );
        if (_open.Count >= ImportLimits.MaxDepth)
            throw tokens.Place.Refuse($"Files are nested more than {ImportLimits.MaxDepth} deep.", "Name them from the master file.");
        Run(file);
        if (command == "compile")
            _compiled = file;
    }

    private SetFile? Locate(DssTokens tokens, out string reference)
    {
        reference = tokens.Next(out var value) ? value.Text : "";
        return _files.Find(reference, _compiled is null ? _open : [_open[0], _compiled, .. _open[1..]]);
    }

    private void ReadCoordinates(DssTokens command, bool latitudeFirst)
    {
        if (Locate(command, out var reference) is not { } file)
        {
            log.Warn(command.Place, $"The file of coordinates {Spelling.Quote(reference)} is not there.");
            return;
        }

        foreach (var (text, place) in _files.Rows(file))
        {
            var tokens = new DssTokens(text, place);
            if (!tokens.Next(out var bus))
                continue;
            if (NextNumber(tokens) is { } one && NextNumber(tokens) is { } other)
                Circuit.Coordinates[bus.Text] = latitudeFirst ? new(other, one) : new(one, other);
            else
                Circuit.Omissions.Add("Rows of coordinates without two numbers were left out", bus.Text);
        }

        static double? NextNumber(DssTokens tokens) => tokens.Next(out var value) ? DssValue.TryNumber(value.Text) : null;
    }

    private void SetOptions(DssTokens tokens)
    {
        while (tokens.Next(out var option))
            Circuit.SetOption(option);
    }

    private void SetVariables(DssTokens tokens)
    {
        while (tokens.Next(out var variable))
        {
            if (variable.Name is ['@', ..])
                _variables[variable.Name] = variable.Text;
        }
    }

    private void SetKvBase(DssTokens tokens)
    {
        if (tokens.Next(out var bus) && tokens.Next(out var kv))
            Circuit.BusKv[bus.Text] = kv.Positive() * ("kvln".Equals(kv.Name, StringComparison.OrdinalIgnoreCase) ? Math.Sqrt(3) : 1);
    }

    private void SetBusXy(DssTokens tokens)
    {
        if (!tokens.Next(out var bus) || !tokens.Next(out var one) || !tokens.Next(out var other))
            throw tokens.Place.Refuse("SetBusXY lacks a value.", "Give the bus, x and y.");
        Circuit.Coordinates[bus.Text] = one.Name is "y" or "Y" ? new(other.Number(), one.Number()) : new(one.Number(), other.Number());
    }
}
