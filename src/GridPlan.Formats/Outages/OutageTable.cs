using System.Text.RegularExpressions;
using GridPlan.Formats.Reading;
using GridPlan.Formats.Schema;
using GridPlan.Formats.Words;

namespace GridPlan.Formats.Outages;

/// <summary>The columns of an outage log, and the titles that utilities give them in English, Portuguese and Spanish.</summary>
internal static class OutageTable
{
    private const string Event = "(outages?|interruptions?|events?|incident|faults?|interrupcao|interrupcion|ocorrencia|evento|falla)?";
    private const string When = "(date|time|stamp|dt|at|local|utc|gmt|dat|data|hora|fecha|da|de|do|of|and){0,4}";
    private const string Began = "(start(ed)?|beg[aiu]n|off|out|from|occurred|inicio|inicial|desligamento)";
    private const string Ended = "(end(ed)?|finish(ed)?|on|to|restored?|restoration|fim|fin|final|termino|restabelecimento|reposicion)";
    private const string TimeUnit = "(in|em|en)?(mins?|minutes|minutos|h|hrs?|hours|horas|s|secs?|seconds|segundos)?";
    private const string Number = "(num|number|no|n|total|qtd|qtde|quantidade|numero|cantidad|count|of|de)*";
    private const string Name = "(id|name|no|number|code|cod|codigo|nome|dsc|desc|description|de|do|da)*";
    private const string Clients =
        "(customers?|custs?|consumers|meters|accounts|clientes|consumidores|usuarios|ucs?|unidades?consumidoras?)";
    private const string Hit = "(out|off|affected|interrupted|impacted|afetad[oa]s|atingid[oa]s|interrompid[oa]s|afectados|interrumpidos)?";

    public static readonly Column Id = Column.Text("id", "The event. Rows that share it are steps of one event.");
    public static readonly Column Start = Column.Text(
        "start",
        "When the customers went off: a date, with or without its time.",
        required: true
    );
    public static readonly Column StartTime = Column.Text("start_time", "The time of day, where start holds only the date.");
    public static readonly Column End = Column.Text("end", "When they came back.");
    public static readonly Column EndTime = Column.Text("end_time", "The time of day, where end holds only the date or is absent.");
    public static readonly Column Minutes = Column.Number("minutes", "How long it lasted, for a row without an end.");
    public static readonly Column Customers = Column.Number("customers", "The customers interrupted.", required: true);
    public static readonly Column Feeder = Column.Text("feeder", "The feeder's name or code.");
    public static readonly Column Substation = Column.Text("substation", "Tells apart feeders with the same code.");
    public static readonly Column Element = Column.Text("element", "The line, bus or equipment that failed.");
    public static readonly Column Cause = Column.Text("cause", "Any text.");
    public static readonly Column Planned = Column.Text("planned", "Yes for planned work.");
    public static readonly Column Exclusion = Column.Text("exclusion", "The regulator's code for leaving it out; 0 or empty for none.");
    public static readonly Column Volts = Column.Number("volts", "The voltage at which it happened.");
    public static readonly Column Area = Column.Text("area", "The area that customers_served counts.");
    public static readonly Column CustomersServed = Column.Number("customers_served", "All customers of the area, or of the system.");

    /// <summary>
    /// Patterns for a whole title without case, accents, spaces and brackets. An earlier one is a surer sign of its column.
    /// </summary>
    private static readonly (Column Column, Regex Title)[] Titles =
    [
        Title(Start, $"{When}{Event}{When}{Began}{When}{Event}{When}"),
        Title(End, $"{When}{Event}{When}{Ended}{When}{Event}{When}"),
        Title(Start, $"{When}{Event}{When}"),
        Title(
            Minutes,
            $"{Event}(duration|dur|duracao|duracion)(da|de)?{Event}{TimeUnit}|{Event}(mins|minutes|minutos|hours|horas)(out|off)?"
        ),
        Title(Customers, $"{Number}{Hit}{Clients}{Hit}{Number}|ci"),
        Title(Id, $"{Event}(id|no|number|num)|(id|num|numero)(da|de|do)?{Event}|event|ocorrencia|numordeminterrupcao|(ticket|order){Name}"),
        Title(Feeder, $"{Name}(feeder|circuit|ckt|alimentador|circuito){Name}|dscalimentadorsubestacao"),
        Title(Substation, $"{Name}(substation|station|sub|subestacao|subestacion){Name}|dscsubestacaodistribuicao"),
        Title(Element, $"{Name}(failed|faulted)?(element|elemento|line|section|trecho|tramo){Name}"),
        Title(
            Element,
            $"{Name}(failed|faulted|protective|clearing|operated)?(device|equipment|asset|dispositivo|equipamento|equipo){Name}"
        ),
        Title(Cause, $"{Name}(primary|main)?{Event}(cause|causa){Name}|dscfatogeradorinterrupcao"),
        Title(Cause, $"{Event}(reason|motivo)"),
        Title(Planned, $"(is)?(planned|scheduled|programad[ao]){Event}(flag)?|dsctipointerrupcao|plannedunplanned"),
        Title(Planned, $"{Event}(type|tipo)(de)?{Event}"),
        Title(Exclusion, $"{Name}(exclusion|excluded|expurgo){Name}|idemotivointerrupcao"),
        Title(Volts, "numniveltensao"),
        Title(Area, "ideconjuntounidadeconsumidora"),
        Title(CustomersServed, $"{Number}{Clients}(served|atendid[oa]s)|numconsumidorconjunto"),
    ];

    public static TableSchema Schema { get; } =
        new(
            "outages",
            "One row for each group of customers that went off and came back together.",
            [
                Id,
                Start,
                StartTime,
                End,
                EndTime,
                Minutes,
                Customers,
                Feeder,
                Substation,
                Element,
                Cause,
                Planned,
                Exclusion,
                Volts,
                Area,
                CustomersServed,
            ]
        );

    /// <summary>The columns that a title may name, each with a rank: lower is surer.</summary>
    public static IEnumerable<(Column Column, int Rank)> Named(string title)
    {
        var folded = Spelling.Fold(Glossary.Simplify(Headers.ColumnNames.Brackets().Replace(title, "")));

        // "Start time" often holds the date too, so only the cells can tell a time of day.
        if (Array.Find(Schema.Columns, column => column.Folded == folded && column != StartTime && column != EndTime) is { } own)
            return [(own, own == Start || own == End ? Array.FindIndex(Titles, entry => entry.Column == own) : -1)];
        return folded.Length is 0 or > 60
            ? []
            : Titles.Index().Where(entry => entry.Item.Title.IsMatch(folded)).Select(entry => (entry.Item.Column, entry.Index));
    }

    private static (Column, Regex) Title(Column column, string pattern) => (column, new($"^({pattern})$", RegexOptions.ExplicitCapture));
}
