using System.Text.Json.Nodes;
using CsCheck;
using GridPlan.Model;

namespace GridPlan.Formats.Tests.Planners;

/// <summary>One model of each kind, written in random mixes of names, units, languages and layouts.</summary>
public class RandomLayoutTests(ITestOutputHelper output)
{
    private static readonly double[] Km = [2, 3, 1.5, 0.5, 1];
    private static readonly (string, Func<int, double>)[] Time =
    [
        Unit("h", 1),
        Unit("hours,hrs|horas|horas", 1),
        Unit("min,minutes|min,minutos|min,minutos", 60),
    ];
    private static readonly (string, Func<int, double>)[] Share = [Unit("%", 100), Unit("p.u.", 1)];
    private static readonly (string, Func<int, double>)[] Yearly =
    [
        Unit("1/yr,f/yr,per year|1/ano,falhas/ano|1/año,fallas/año", 1),
        Unit("%/yr|% ao ano|%/año", 100),
    ];

    [Theory]
    [InlineData("network", 600)]
    [InlineData("portfolio", 250)]
    [InlineData("maintenance", 250)]
    public void Each_gives_the_clean_model_or_a_refusal_that_names_the_place(string kind, int count)
    {
        var (write, clean) = kind switch
        {
            "network" => ((Func<Habits, SheetDraft[]>)Network, CleanNetwork()),
            "portfolio" => (Portfolio, CleanPortfolio()),
            _ => (Maintenance, CleanMaintenance()),
        };
        var expected = JsonNode.Parse(Samples.Content(Importer.Read([.. clean.Select(sheet => sheet.Csv())])));
        var refusals = new List<string>();
        for (var seed = 0u; seed < count; seed++)
        {
            var habits = new Habits(new PCG(1, 0x9E3779B97F4A7C15 * (seed + 1)));
            var sheets = write(habits);
            var shown =
                $"Seed {seed}, {(habits.IsCsv ? "CSV" : "workbook")}:\n{string.Join("\n", sheets.Select(sheet => sheet.ToString()))}";
            try
            {
                var files = habits.Save(sheets);
                var read = Samples.Content(Importer.Read(files));
                Assert.True(AreClose(expected, JsonNode.Parse(read)), $"{shown}\n{read}");
                if (seed % 5 == 0)
                {
                    var saved = ImportMapping.Parse(Samples.Input("map.json", Importer.Preview(files).Mapping.ToJson()));
                    Assert.Equal(read, Samples.Content(Importer.Read(files, new() { Mapping = saved })));
                }
            }
            catch (InvalidInputException refusal)
            {
                Assert.True(
                    refusal.Problems.All(problem => problem is { File: not null, Remedy: not null }),
                    $"{shown}\n{refusal.Message}"
                );
                refusals.Add($"Seed {seed}: {refusal.Problems[0]}");
            }
        }

        output.WriteLine($"{count - refusals.Count} of {count} gave the clean model.\n{string.Join('\n', refusals.Take(10))}");
        Assert.True(refusals.Count <= 0.05 * count, $"{refusals.Count} of {count} were refused.");
    }

    private static (string, Func<int, double>) Unit(string text, double factor) => (text, _ => factor);

    private static (string, Func<int, double>)[] Money =>
        [Unit("USD,$,US$|R$|$,USD", 1), Unit("k$,thousand USD|R$ mil,mil R$|miles de USD", 1e-3)];

    private static bool AreClose(JsonNode left, JsonNode right) =>
        (left, right) switch
        {
            (JsonObject one, JsonObject other) => one.Count == other.Count && one.All(entry => AreClose(entry.Value, other[entry.Key])),
            (JsonArray one, JsonArray other) => one.Count == other.Count && one.Zip(other, AreClose).All(isClose => isClose),
            (JsonValue one, JsonValue other) when one.TryGetValue(out double a) && other.TryGetValue(out double b) => Math.Abs(a - b)
                <= 1e-9 * Math.Abs(a),
            _ => JsonNode.DeepEquals(left, right),
        };

    private static SheetDraft[] CleanNetwork() =>
        [
            SheetDraft.Of(
                "buses",
                "id|source|kv|p_kw|q_kvar|customers\nS1|yes|13.8\nA|||400|300|180\nB|||240|180|110\nC|||600|450|12\nD|||160|120|70"
            ),
            SheetDraft.Of(
                "lines",
                """
                id|from|to|normally_open|length_km|r_ohm|x_ohm|ampacity_a|failure_rate|repair_hours|from_device|switching_hours
                L1|S1|A||2|0.6|0.7|300|0.4|4|breaker
                L2|A|B||3|0.9|1.05|300|0.6|4|disconnect|0.5
                L3|S1|C||1.5|0.45|0.525|300|0.3|3|recloser
                L4|A|D||0.5|0.15|0.175|100|0.1|1.5|fuse|0.5
                T1|B|C|yes|1|0.3|0.35|300|||switch|0.5
                """
            ),
        ];

    private static SheetDraft[] Network(Habits habits)
    {
        var (yes, no) = (habits.Say("yes,Y,x,TRUE,1|sim,S|sí,Si"), habits.Pick(null, habits.Say("no,N,FALSE,0|não,N|no")));
        CleanColumn[] load = habits.Chance(4)
            ?
            [
                new(
                    "Load,S,Apparent power|Demanda,Potência aparente|Carga,Potencia aparente",
                    [null, 500.0, 300.0, 750.0, 200.0],
                    Unit("kVA", 1),
                    Unit("MVA", 1e-3)
                )
                {
                    AddsUp = true,
                },
                new("PF,Power factor,cos φ|FP,Fator de potência|fp,Factor de potencia", [null, 0.8, 0.8, 0.8, 0.8], Share),
            ]
            :
            [
                new(
                    "P,Load,Peak load,Active power,Demand|Carga,Potência ativa,Demanda média|Potencia activa,Demanda máxima",
                    [null, 400.0, 240.0, 600.0, 160.0],
                    Unit("kW", 1),
                    Unit("MW", 1e-3),
                    Unit("W", 1e3)
                )
                {
                    AddsUp = true,
                },
                new(
                    "Q,Reactive power,Reactive load|Potência reativa,Q|Potencia reactiva,Q",
                    [null, 300.0, 180.0, 450.0, 120.0],
                    Unit("kvar,kVAr", 1),
                    Unit("Mvar", 1e-3)
                )
                {
                    AddsUp = true,
                },
            ];
        var buses = habits.Sheet(
            "Buses,Nodes,Bus data,Sheet1|Barras,Nós,Planilha1|Nodos,Barras,Hoja1",
            [
                new("ID,Bus,Node,Bus ID,Bus no.,Node name|Barra,Nó,Código da barra|Nodo,Nudo,Código", ["S1", "A", "B", "C", "D"]),
                habits.Chance(4)
                    ? new(
                        "Type,Bus type|Tipo|Tipo de nodo",
                        [habits.Say("Slack,Source|Fonte,Subestação|Fuente"), .. Enumerable.Repeat(habits.Say("Load,PQ|Carga|Carga"), 4)]
                    )
                    : new("Source,Is source?,Slack bus|Fonte|Fuente", [yes, no, no, no, no]),
                new(
                    "Voltage,Nominal voltage,Vn|Tensão,Tensão nominal|Tensión,Voltaje",
                    [13.8, null, null, null, null],
                    Unit("kV", 1),
                    Unit("V", 1e3)
                ),
                .. load,
                new(
                    "Customers,No. of customers,# customers,Customer count,NumCust"
                        + "|Clientes,Nº de consumidores,Qtde UCs|Usuarios,N° de clientes,Cantidad de clientes",
                    [null, 180.0, 110.0, 12.0, 70.0]
                )
                {
                    AddsUp = true,
                },
            ]
        );

        (string, Func<int, double>) Per(string text, double km) => (text, row => km / Km[row]);
        (string, Func<int, double>)[] ohms =
        [
            Unit("Ω,ohm,ohms", 1),
            Unit("mΩ", 1e3),
            Per("Ω/km,ohm/km", 1),
            Per("ohm/mile|ohm/milha|ohm/milla", 1.609344),
            Per("ohm/kft,Ω/1000 ft", 0.3048),
        ];
        var state = habits.Say("NC/NO,Closed/Open,N.C./N.O.,1/0|NF/NA,Fechada/Aberta|NC/NA,Cerrado/Abierto").Split('/');
        var lines = habits.Sheet(
            "Lines,Branches,Line data,Sheet2|Trechos,Linhas,Planilha2|Líneas,Tramos,Hoja2",
            new("ID,Line,Branch no.,Section ID|Trecho,Linha,Código|Tramo,Línea", ["L1", "L2", "L3", "L4", "T1"]),
            new(
                "From,From node,Sending end,FromBus,Start node|De,Barra de origem,Nó inicial|Desde,Nodo origen",
                ["S1", "A", "S1", "A", "B"]
            ),
            new("To,To node,Receiving end,ToBus,End node|Para,Barra de destino,Nó final|Hasta,Nodo destino", ["A", "B", "C", "D", "C"]),
            habits.Chance(2)
                ? new(
                    "Status,Normal state,Switch position|Estado,Situação|Estado normal",
                    [state[0], state[0], state[0], state[0], state[1]]
                )
                : new("Normally open,Tie,N.O.,Open?|NA,Normalmente aberta|Normalmente abierto,Enlace", [no, no, no, no, yes]),
            new(
                "Length,Line length,Distance|Comprimento,Extensão|Longitud,Largo",
                [.. Km.Cast<object>()],
                Unit("km", 1),
                Unit("m,metres|m,metros|m,metros", 1e3),
                Unit("ft,feet|pés|pies", 1 / 0.0003048),
                Unit("mi,miles|milhas|millas", 1 / 1.609344)
            )
            {
                AddsUp = true,
            },
            new("R,Resistance,R1|R,Resistência|R,Resistencia", [0.6, 0.9, 0.45, 0.15, 0.3], ohms),
            new("X,Reactance,X1|X,Reatância|X,Reactancia", [0.7, 1.05, 0.525, 0.175, 0.35], ohms),
            new(
                "Ampacity,Rating,Imax,Thermal limit|Ampacidade,Corrente máxima|Capacidad,Corriente nominal",
                [300.0, 300.0, 300.0, 100.0, 300.0],
                Unit("A,amps", 1),
                Unit("kA", 1e-3)
            ),
            new(
                "Failure rate,λ,Fault rate,Outage frequency|Taxa de falhas,Taxa de falha|Tasa de fallas,Tasa de averías",
                [0.4, 0.6, 0.3, 0.1, null],
                [
                    .. Yearly,
                    Per("f/km.yr,per km per year,1/km/yr|falhas/km.ano|fallas/km-año", 1),
                    Per("faults/100 km/yr|falhas/100 km/ano|fallas/100 km/año", 100),
                    Per("failures/mile/year|1/mi/ano|1/milla/año", 1.609344),
                ]
            ),
            new(
                "Repair time,MTTR,Mean time to repair|Tempo de reparo,Tempo médio de reparo|Tiempo de reparación",
                [4.0, 4.0, 3.0, 1.5, null],
                Time
            )
            {
                MayMerge = true,
            },
            new(
                "Device,Protection,Device type,From device|Dispositivo,Equipamento,Proteção|Dispositivo,Tipo de equipo",
                [
                    habits.Say("CB,Circuit breaker,Breaker|Disjuntor,DJ|Interruptor"),
                    habits.Say("Isolator,Manual switch,Disconnector,LBS|Chave faca,Seccionadora|Seccionador,Cuchilla"),
                    habits.Say("Recloser,Auto-recloser|Religador|Reconectador,Restaurador"),
                    habits.Say("Fuse,Fuse cutout,Fuse 65K|Chave fusível,Fusível|Fusible"),
                    habits.Say("Remote switch,Automatic switch|Chave telecomandada|Seccionador motorizado"),
                ]
            ),
            new("Switching time,Time to switch,Isolation time|Tempo de manobra|Tiempo de maniobra", [null, 0.5, null, 0.5, 0.5], Time)
        );
        return [buses, lines];
    }

    private static SheetDraft[] CleanPortfolio() =>
        [
            SheetDraft.Of("settings", "name|value\ndiscount_rate|0.1"),
            SheetDraft.Of("years", "year|goal|budget_capex|budget_crew\n1|800|400|100\n2|1200|350|100"),
            SheetDraft.Of(
                "actions",
                "id|energy_value|market|yearly_market_1|yearly_market_2|cost_capex|cost_crew|recovery_1|recovery_2\n"
                    + "audit|1.5|80|50|50|4|2|5|3\nshield|1.5|25|15|15|30|1|24|22"
            ),
        ];

    private static SheetDraft[] Portfolio(Habits habits)
    {
        var totals = habits.Chance(3);
        var first = habits.Pick(1.0, 2031);
        return
        [
            Settings(habits, Rate(habits, 0.1)),
            habits.Sheet(
                "Years,Budgets|Anos,Orçamento|Años",
                [
                    new("Year|Ano|Año", [first, first + 1]),
                    new("Goal,Target,Recovery target|Meta|Meta,Objetivo", [800.0, 1200.0], Unit("MWh", 1)) { AddsUp = true },
                    new("CAPEX budget,Budget capex,CAPEX|Orçamento CAPEX|Presupuesto de capex", [400.0, 350.0], Money) { AddsUp = true },
                    new("Crew budget,Budget: crew|Orçamento crew|Presupuesto crew", [100.0, 100.0], Money) { AddsUp = true },
                    .. totals ? [new("Total budget|Orçamento total|Presupuesto total", [500.0, 450.0], Money)] : Array.Empty<CleanColumn>(),
                ]
            ),
            habits.Sheet(
                "Actions,Measures|Ações|Acciones",
                [
                    new("ID,Action|Ação,Código|Acción", ["audit", "shield"]),
                    new(
                        "Energy value,Energy price|Valor da energia|Precio de la energía",
                        [1.5, 1.5],
                        Unit("$/MWh|R$/MWh|USD/MWh", 1),
                        Unit("$/kWh|R$/kWh|USD/kWh", 1e-3)
                    ),
                    new("Market,Total market,Market size|Mercado|Mercado total", [80.0, 25.0]),
                    new("Yearly market 1,Market year 1,Market Y1|Mercado ano 1|Mercado año 1", [50.0, 15.0]),
                    new("Yearly market 2,Market year 2,Market Y2|Mercado ano 2|Mercado año 2", [50.0, 15.0]),
                    new("CAPEX cost,Cost capex,Unit cost CAPEX|Custo CAPEX|Costo de capex", [4.0, 30.0], Money) { AddsUp = true },
                    new("Crew cost,Cost - crew|Custo crew|Costo crew", [2.0, 1.0], Money) { AddsUp = true },
                    new(
                        "Recovery 1,Year 1 recovery|Recuperação ano 1|Energía recuperada año 1",
                        [5.0, 24.0],
                        Unit("MWh", 1),
                        Unit("kWh", 1e3)
                    ),
                    new(
                        "Recovery 2,Year 2 recovery|Recuperação ano 2|Energía recuperada año 2",
                        [3.0, 22.0],
                        Unit("MWh", 1),
                        Unit("GWh", 1e-3)
                    ),
                    .. totals ? [new("Total cost|Custo total|Costo total", [6.0, 31.0], Money)] : Array.Empty<CleanColumn>(),
                ]
            ),
        ];
    }

    private static SheetDraft[] CleanMaintenance() =>
        [
            SheetDraft.Of("settings", "name|value\nyears|2\ndiscount_rate|0.08\ntotal_customers|1000"),
            SheetDraft.Of("years", "year|saifi_limit|budget\n1|0.08|900\n2|0.08|700"),
            SheetDraft.Of("sections", "id|customers_interrupted|base_failure_rate\nnorth|600|0.02\nsouth|400|0.03"),
            SheetDraft.Of("equipment", "id|section|type|failure_rate|corrective_cost\nT1|north|pole|0.06|2500\nT2|south|pole|0.05|2000"),
            SheetDraft.Of("levels", "type|id|cost|multiplier\npole|none|0|1.25\npole|minor|120|1\npole|major|400|0.7"),
        ];

    private static SheetDraft[] Maintenance(Habits habits)
    {
        return
        [
            Settings(
                habits,
                [habits.Say("Years,Planning horizon (years)|Anos,Horizonte|Años"), 2.0],
                Rate(habits, 0.08),
                [habits.Say("Total customers|Total de clientes|Número de usuarios"), 1000.0]
            ),
            habits.Sheet(
                "Years,Limits|Anos|Años,Presupuesto",
                new("Year|Ano|Año", [1.0, 2.0]),
                new("SAIFI limit,Max SAIFI|Limite de FEC,Meta FEC|Límite SAIFI", [0.08, 0.08]),
                new("Budget,Maintenance budget|Orçamento|Presupuesto anual", [900.0, 700.0], Money) { AddsUp = true }
            ),
            habits.Sheet(
                "Sections|Seções,Trechos|Secciones",
                new("ID,Section|Seção|Sección", ["north", "south"]),
                new("Customers interrupted,Customers affected|Clientes interrompidos|Usuarios afectados", [600.0, 400.0]) { AddsUp = true },
                new("Base failure rate|Taxa de falha base|Tasa de falla básica", [0.02, 0.03], Yearly) { AddsUp = true }
            ),
            habits.Sheet(
                "Equipment,Assets|Equipamentos|Equipos",
                new("ID,Asset ID|Equipamento|Equipo", ["T1", "T2"]),
                new("Section|Seção|Sección", ["north", "south"]),
                new("Type|Tipo|Tipo de equipo", ["pole", "pole"]) { MayMerge = true },
                new("Failure rate,λ|Taxa de falha|Tasa de fallas", [0.06, 0.05], Yearly),
                new("Corrective cost,Cost per failure|Custo corretivo|Costo de reparación", [2500.0, 2000.0], Money) { AddsUp = true }
            ),
            habits.Sheet(
                "Levels,Maintenance levels|Níveis|Niveles",
                new("Level,ID|Nível|Nivel de mantenimiento", ["none", "minor", "major"]),
                new("Type,Equipment type|Tipo|Tipo", ["pole", "pole", "pole"]) { MayMerge = true },
                new("Cost,Preventive cost|Custo|Costo", [0.0, 120.0, 400.0], Money),
                new("Multiplier,Failure rate multiplier|Multiplicador|Factor", [1.25, 1.0, 0.7], Share)
            ),
        ];
    }

    private static object[] Rate(Habits habits, double rate) =>
        habits.Say("Discount rate,WACC|Taxa de desconto|Tasa de descuento") is var name && habits.Chance(2)
            ? [$"{name} (%)", 100 * rate]
            : [name, new Formatted(rate, "0%", text => text + "%", 100)];

    private static SheetDraft Settings(Habits habits, params object[][] rows) =>
        new(
            habits.Say("Settings,Parameters|Parâmetros|Parámetros"),
            [
                [habits.Say("Name,Parameter|Parâmetro|Nombre"), habits.Say("Value|Valor|Valor")],
                .. rows,
            ]
        );
}
