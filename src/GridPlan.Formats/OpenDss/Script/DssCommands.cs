namespace GridPlan.Formats.OpenDss.Script;

/// <summary>
/// The commands of OpenDSS. Those that <see cref="DssScript"/> does not carry out are known so that a slip can be told from them.
/// </summary>
internal static class DssCommands
{
    public static DssVocabulary All { get; } = new(
        "new edit more m select save show solve enable disable plot reset compile set dump open close redirect help quit ? next panel "
            + "sample clear about calcvoltagebases setkvbase buildy get init export fileedit voltages currents powers seqvoltages "
            + "seqcurrents seqpowers losses phaselosses cktlosses allocateloads formedit totals capacity classes userclasses zsc zsc10 "
            + "zscrefresh ysc puvoltages varvalues varnames buscoords makebuslist makeposseq reduce interpolate alignfile top rotate "
            + "vdiff summary distribute di_plot comparecases yearlycurves cd visualize closedi doscmd estimate reconductor _initsnap "
            + "_solvenocontrol _samplecontrols _docontrolactions _showcontrolqueue _solvedirect _solvepflow addbusmarker addmarker uuids "
            + "guids setloadandgenkv cvrtloadshapes nodediff rephase setbusxy updatestorage obfuscate latlongcoords batchedit pstcalc "
            + "variable reprocessbuses clearbusmarkers relcalc var cleanup finishtimestep nodelist newactor clearall wait solveall "
            + "calcincmatrix calcincmatrix_o tear_circuit connect disconnect refine_buslevels remove abort calclaplacian clone "
            + "fncspublish exportoverloads exportvviolations zsc012 aggregateprofiles allpceatbus allpdeatbus totalpowers comhelp gis "
            + "giscoords readefieldhdf"
    );

    /// <summary>Whether OpenDSS would be left with another circuit after it.</summary>
    public static bool ChangesCircuit(string command) =>
        command is "allocateloads" or "estimate" or "makeposseq" or "reduce" or "distribute" or "reconductor" or "rephase" or "remove";
}
