using GridPlan.Model.Elements;

namespace GridPlan.Model.Networks.Types;

internal static class LineType
{
    public static ElementType<Line> Instance { get; } = new(
        "line",
        "lines",
        "One row for each line, cable, transformer and tie.",
        [
            new(nameof(Line.Id), "Id", "Any text, unique among the lines.")
            {
                IsKey = true,
                HeaderWords = ["line id", "line|section [id]"],
                LooseHeaderWords = ["cable|element|elemento id", "[line|section] name", "number|no|n"],
            },
            new(nameof(Line.From), "Start", "The bus at one end; it need not be the source side.")
            {
                Refers = typeof(Bus),
                HeaderWords = ["from bus", "from|source [bus|point] [id|name]", "from to [bus]", "f bus", "bus|terminal 1|i"],
                LooseHeaderWords = ["bus a"],
            },
            new(nameof(Line.To), "End", "The bus at the other end.")
            {
                Refers = typeof(Bus),
                HeaderWords = ["to bus", "to|goal [bus|point] [id|name]", "t|load bus", "bus|terminal 2|j|b"],
                LooseHeaderWords = ["a [bus]"],
            },
            new(nameof(Line.NormallyOpen), "Normally open", "Yes for a tie. Only a tie with a device can be closed.")
            {
                OnSplit = SplitRule.OnePiece,
                HeaderWords = ["[normally] [switch|chave|point|line] open|tie", "na|nop", "n per o|a"],
                LooseHeaderWords = ["no"],
            },
            new(nameof(Line.LengthKm), "Length", "Length in km.")
            {
                Unit = Unit.Km,
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.ByLength,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[line|section|cable|feeder] [total] length"],
                LooseHeaderWords = ["l|long"],
            },
            new(nameof(Line.ROhm), "Resistance", "Resistance of the whole line in ohms; for a transformer, on its lower-voltage side.")
            {
                Unit = Unit.Ohm,
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.ByLength,
                Outdates = Outdates.Analyses,
                HeaderWords = ["[line|section|total] [positive] [sequence] [1] [ac|specific] resistance|r"],
            },
            new(nameof(Line.XOhm), "Reactance", "Reactance of the whole line in ohms.")
            {
                Unit = Unit.Ohm,
                OnSplit = SplitRule.ByLength,
                Outdates = Outdates.Analyses,
                HeaderWords = ["[line|section|total] [positive] [sequence] [1] [specific] reactance|x|xl"],
            },
            new(nameof(Line.AmpacityA), "Ampacity", "Current limit in A.")
            {
                Unit = Unit.Ampere,
                Range = ValueRange.Positive,
                OnSplit = SplitRule.EveryPiece,
                Outdates = Outdates.Analyses,
                HeaderWords =
                [
                    "[line|cable] [max|nominal|thermal|normally] [current] ampacity|rating|capacity",
                    "current|i|thermal max|limit|nominal [current]",
                ],
                LooseHeaderWords = ["limit|max"],
            },
            new(nameof(Line.FailureRate), "Failures", "Failures a year of the whole line. Empty is estimated from length or resistance.")
            {
                Unit = Unit.PerYear,
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.ByLength,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[line|section] [annual] [average] [permanent] [rate] failure|lambda"],
            },
            new(nameof(Line.RepairHours), "Repair time", "Hours that a repair takes.")
            {
                Unit = Unit.Hours,
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.EveryPiece,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[average] [time|t] [to] repair|mttr|tmr"],
                LooseHeaderWords = ["failure|interruption|restoration time [average]", "r"],
            },
            new(nameof(Line.FromDevice), "Device at the start", "The device at the from end.")
            {
                OnSplit = SplitRule.AtFrom,
                Outdates = Outdates.Reliability,
                HeaderWords = ["from|source [to|side] [bus] [type] device|protection", "device 1"],
            },
            new(nameof(Line.ToDevice), "Device at the end", "The device at the to end.")
            {
                OnSplit = SplitRule.AtTo,
                Outdates = Outdates.Reliability,
                HeaderWords = ["to|load [side] [bus] [type] device|protection", "device 2"],
            },
            new(nameof(Line.SwitchingHours), "Switching time", "Hours that the line's fuses and disconnects take to operate.")
            {
                Unit = Unit.Hours,
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.EveryPiece,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[average] [manual] [time|t] switching|mtts", "[average] [to] switch time"],
            },
            new(nameof(Line.LocationHours), "Location time", "Hours to find a fault, before any switching or repair. Empty is none.")
            {
                Unit = Unit.Hours,
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.EveryPiece,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Line.TemporaryRate), "Temporary faults", "Faults a year of the whole line that need no repair. Empty is none.")
            {
                Unit = Unit.PerYear,
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.ByLength,
                Outdates = Outdates.Reliability,
                HeaderWords = ["[line|section] [annual] [average] [rate] temporary|transient failure|lambda"],
            },
            new(nameof(Line.Feeder), "Feeder", "The name of the feeder that starts with this line.")
            {
                OnSplit = SplitRule.NearestSource,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Line.Phases), "Phases", "1, 2 or 3. Ohms and ampacity are those of one phase. Empty is 3.")
            {
                Range = ValueRange.OneToThree,
                OnSplit = SplitRule.EveryPiece,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Line.Tap), "Tap", "Voltage at the to end over that at the from end, in per unit and without load.")
            {
                Unit = Unit.Fraction,
                Range = ValueRange.NearOne,
                OnSplit = SplitRule.OnePiece,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Line.ChargingUs), "Charging", "Susceptance of the whole line in microsiemens.")
            {
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.ByLength,
                Outdates = Outdates.Analyses,
            },
            new(nameof(Line.Transformer), "Transformer", "Yes to assume a transformer's failure rate and repair time.")
            {
                OnSplit = SplitRule.OnePiece,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Line.Route), "Route", "Its course on the map from start to end, as x y, x y, x y.")
            {
                OnSplit = SplitRule.AlongRoute,
                Outdates = Outdates.Nothing,
            },
            new(nameof(Line.RateFactor), "Rate factor", "Multiplies the failure rate. Calibration sets it.")
            {
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.EveryPiece,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Line.RepairFactor), "Repair factor", "Multiplies the repair time. Calibration sets it.")
            {
                Range = ValueRange.NotNegative,
                OnSplit = SplitRule.EveryPiece,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Line.RateShape), "Rate shape", "How sure the rate factor is: the shape of its gamma distribution.")
            {
                Range = ValueRange.Positive,
                OnSplit = SplitRule.EveryPiece,
                Outdates = Outdates.Reliability,
            },
            new(nameof(Line.RateGroup), "Rate group", "The feeder or zone whose lines share one uncertain rate factor.")
            {
                OnSplit = SplitRule.EveryPiece,
                Outdates = Outdates.Reliability,
            },
        ]
    )
    {
        Id = line => line.Id,
    };
}
