using GridPlan.Grains.Documents;
using GridPlan.Grains.Events;
using GridPlan.Grains.Questions;
using GridPlan.Grains.Versions;
using GridPlan.Model;
using GridPlan.Scenarios;
using GridPlan.Scenarios.Changes;

namespace GridPlan.Grains.Lineages;

/// <summary>
/// Owns a lineage's head and header, and the compiled form of its versions. It takes writes one at a time, and reads pass them.
/// </summary>
internal abstract class LineageGrain : Grain, ILineageGrain
{
    private readonly VersionLog _log;

    // Calls that interleave write too: a run that saves its study, and a follower that catches up.
    private readonly OneAtATime _writes = new();
    private Known? _known;

    protected LineageGrain(VersionStore store)
    {
        var (workspace, id) = WorkspaceGrains.Split(this.GetPrimaryKeyString());
        Id = id;
        Versions = store.Resolver(workspace);
        _log = new VersionLog(Id, Versions);
    }

    protected string Id { get; }

    protected VersionResolver Versions { get; }

    protected WorkspaceGrains Grains => new(GrainFactory, Versions.Documents.Workspace);

    protected Analyst Analyst => new(Versions, Grains);

    private string Noun => Ids.KindOfLineage(Id)!.Value.Noun();

    public async Task<LineageState?> DescribeAsync() => (await LoadAsync())?.State;

    public Task<Reply[]> AnswerAsync(Inquiry[] inquiries) =>
        inquiries.All(inquiry => inquiry.Variant.OwnerId == Id)
            ? Task.WhenAll(inquiries.Select(Analyst.ReplyAsync))
            : throw new ArgumentException($"{Id} answers for its own versions only.", nameof(inquiries));

    public Task<VersionInfo> CommitAsync(WriteRequest write, Change[] changes) =>
        AppendAsync(write, async head =>
        {
            Check(changes);
            var last = (await Versions.ResolveAsync(head)).Content;
            return changes.Length == 0 ? new(VersionKind.Commit, last, "Edit") : await Task.Run(() => Edit(last, changes));
        });

    public Task<VersionInfo> RevertAsync(WriteRequest write, string toVersionId) => AppendAsync(write, async _ =>
        {
            var target = await OwnVersionAsync(toVersionId);
            return new NextVersion(
                VersionKind.Revert,
                (await Versions.ResolveAsync(target)).Content,
                $"Revert to version {Ids.NumberOf(target.Id)}"
            )
            {
                RevertedTo = target,
            };
        });

    public Task<LineageState> RenameAsync(string name) => AmendAsync(header => header with { Name = Texts.Name(name) });

    public Task<LineageState> SetArchivedAsync(bool archived) => AmendAsync(header => header with { Archived = archived });

    public async Task<LineageState> SetTagAsync(string name, string? versionId)
    {
        name = Texts.Name(name);
        VersionTag[] added = versionId is null ? [] : [new(name, (await OwnVersionAsync(versionId)).Id)];
        return await AmendAsync(header =>
        {
            VersionTag[] tags = [.. header.Tags.Where(tag => tag.Name != name), .. added];
            return tags.Length <= LineageHeader.MaxTags
                ? header with
                {
                    Tags = tags,
                }
                : throw new InvalidInputException($"A {Noun} may have {LineageHeader.MaxTags:N0} tags.", "Remove one.");
        });
    }

    /// <summary>Refuses changes that this kind of lineage does not take.</summary>
    protected virtual void Check(Change[] changes) { }

    /// <summary>Runs off the grain's scheduler.</summary>
    protected virtual NextVersion Edit(Content last, Change[] changes) => new(VersionKind.Commit, last.Apply(changes), "Edit");

    /// <summary>Called once a new version is durable.</summary>
    protected abstract Task OnAppendedAsync(LineageState state);

    protected async Task<LineageState> StateAsync() => (await RequireAsync()).State;

    /// <summary>The header comes last but one and the index last, so a lineage that can be found is whole.</summary>
    protected async Task<LineageState> CreateAsync(string name, string author, VersionInfo? parent, NextVersion first)
    {
        var header = new LineageHeader { Id = Id, Name = Texts.Name(name) };
        var head = await _log.TryAppendAsync(parent, first, author, null, null)
            ?? throw new InvalidOperationException($"{Id} exists already.");
        _known = new(await Versions.Documents.WriteAsync(DocumentKeys.Header(Id), header), head);
        await Grains.Index.RegisterAsync(Id);
        await PublishAsync(EventKind.Created, head);
        return _known.State;
    }

    protected Task<VersionInfo> AppendAsync(WriteRequest write, Func<VersionInfo, Task<NextVersion>> prepare) =>
        _writes.RunAsync(() => AppendAloneAsync(write, prepare));

    protected Task<LineageState> AmendAsync(Func<LineageHeader, LineageHeader> amend) => _writes.RunAsync(() => AmendAloneAsync(amend));

    protected Task PublishAsync(EventKind kind, VersionInfo head) => Grains.Events.PublishAsync(new(kind, Id, head.Id));

    private async Task<VersionInfo> AppendAloneAsync(WriteRequest write, Func<VersionInfo, Task<NextVersion>> prepare)
    {
        // A write that timed out can land later, so storage is asked before a caller is told that it is behind.
        if (_known?.Head is { } last && last.Id != write.ExpectedVersionId && await _log.HasSuccessorAsync(last))
            _known = null;
        var (header, head) = await StateAsync();
        if (await _log.FindAnswerAsync(write.RequestId, head) is { } answered)
            return answered;
        if (header.Archived)
            throw new InvalidInputException($"The {Noun} '{header.Name}' is archived.", "Unarchive it, or work on a branch.");
        if (write.ExpectedVersionId != head.Id)
            throw Stale(write, head);

        var next = await prepare(head);
        var version = await WriteAsync(async known =>
            await _log.TryAppendAsync(head, next, write.Author, write.Message, write.RequestId) is { } appended
                ? known with
                {
                    Head = appended,
                }
                : null
        );
        if (version is null)
        {
            head = (await StateAsync()).Head;
            return await _log.FindAnswerAsync(write.RequestId, head) ?? throw Stale(write, head);
        }

        await PublishAsync(next.Kind == VersionKind.Rebase ? EventKind.Rebased : EventKind.Committed, version.Head);
        await OnAppendedAsync(version);
        return version.Head;
    }

    private async Task<LineageState> AmendAloneAsync(Func<LineageHeader, LineageHeader> amend)
    {
        var header = amend((await StateAsync()).Header);
        var state = await WriteAsync(async known =>
            known with
            {
                Header = await Versions.Documents.WriteAsync(DocumentKeys.Header(Id), header, known.Header.Tag),
            }
        );
        await PublishAsync(EventKind.Amended, state!.Head);
        return state;
    }

    private RefusedException Stale(WriteRequest write, VersionInfo head) =>
        new(
            new(
                RefusalKind.StaleVersion,
                $"The {Noun}'s head is '{head.Id}', not '{write.ExpectedVersionId}'. Review what changed and try again."
            )
            {
                HeadVersionId = head.Id,
            }
        );

    protected async Task<VersionInfo> OwnVersionAsync(string versionId) =>
        Ids.KindOfVersion(versionId) is not null && Ids.OwnerOf(versionId) == Id
            ? await Versions.InfoAsync(versionId)
            : throw new InvalidInputException($"'{versionId}' is not a version of this {Noun}.", "Give one from its history.");

    /// <summary>A write that fails may still have happened, so what is known is then dropped and read again.</summary>
    private async Task<LineageState?> WriteAsync(Func<Known, Task<Known?>> write)
    {
        Known? written = null;
        try
        {
            written = await write(await RequireAsync());
            return written?.State;
        }
        finally
        {
            _known = written;
        }
    }

    private async ValueTask<Known> RequireAsync() => await LoadAsync() ?? throw RefusedException.NotFound(Noun, Id);

    private async ValueTask<Known?> LoadAsync()
    {
        if (_known is not null || await Versions.Documents.ReadAsync(DocumentKeys.Header(Id)) is not { } header)
            return _known;
        var head = await _log.FindHeadAsync();

        // Reads interleave with writes, and a write that finished meanwhile knows better.
        return _known ??= new(header, head);
    }

    private sealed record Known(Stored<LineageHeader> Header, VersionInfo Head)
    {
        public LineageState State => new(Header.Value, Head);
    }
}
