using GridPlan.Model.Outages;

namespace GridPlan.Analysis.Outages;

/// <summary>Adds up rows of a log.</summary>
internal sealed class RowSums
{
    private double _customersWithEnd;
    private double _momentaries;

    public int Rows { get; private set; }

    public int RowsWithoutEnd { get; private set; }

    public double Customers { get; private set; }

    public double CustomerMinutes { get; private set; }

    public void Add(in OutageRow row, bool isSustained)
    {
        if (!isSustained)
        {
            _momentaries += row.Customers;
            return;
        }

        Rows++;
        Customers += row.Customers;
        if (row.Minutes is { } minutes)
        {
            _customersWithEnd += row.Customers;
            CustomerMinutes += minutes * row.Customers;
        }
        else
        {
            RowsWithoutEnd++;
        }
    }

    public RecordedIndices ToIndices(double? served)
    {
        var hasEnds = Rows == 0 || RowsWithoutEnd < Rows;
        return new()
        {
            Rows = Rows,
            CustomerInterruptions = Customers,
            CustomerMinutes = hasEnds ? CustomerMinutes : null,
            Saifi = Customers / served,
            SaidiHours = hasEnds ? CustomerMinutes / 60 / served : null,
            CaidiHours = _customersWithEnd > 0 ? CustomerMinutes / 60 / _customersWithEnd : null,
            Maifi = hasEnds || _momentaries > 0 ? _momentaries / served : null,
        };
    }
}
