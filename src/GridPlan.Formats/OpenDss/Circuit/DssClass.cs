using GridPlan.Formats.OpenDss.Script;
using GridPlan.Model.Networks;

namespace GridPlan.Formats.OpenDss.Circuit;

/// <summary>A class of OpenDSS objects, with its properties in their order.</summary>
internal sealed class DssClass
{
    private const string Ratings = "normamps emergamps faultrate pctperm repair ";
    private const string Common = "basefreq enabled like";
    private const string Conductor = "rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam seasons ratings capradius like";
    private const string Cable = "epsr inslayer diains diacable " + Conductor;
    private const string Guarded = "monitoredobj monitoredterm switchedobj switchedterm ";
    private const string Dynamics =
        "kvdc kp pitol safevoltage safemode dynamiceq dynout controlmode amplimit amplimitgain spectrum " + Common;
    private const string Thermal = "xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva ";
    private const string Taps = "maxtap mintap numtaps ";

    private const string Unread =
        "LoadShape TShape PriceShape GrowthShape TCC_Curve Spectrum Monitor FMonitor Sensor InvControl ExpControl GenDispatcher "
        + "StorageController UPFC UPFCControl ESPVLControl IndMach012 Isource VCCS VSConverter Fault GICsource GICLine GICTransformer "
        + "DynamicExp Generic5 Equivalent Feeder";

    private DssClass(string name, Func<DssObject>? create = null, string properties = "like")
    {
        Name = name;
        Create = create;
        Properties = new(properties);
    }

    public static DssClass Vsource { get; } = new("Vsource", () => new DssSource(),
        "bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 scantype sequence bus2 z1 z0 z2 puz1 "
            + "puz0 puz2 basemva yearly daily duty model puzideal spectrum " + Common);

    public static DssClass Line { get; } = new("Line", () => new DssLine(),
        "bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho geometry units spacing wires "
            + "earthmodel cncables tscables b1 b0 seasons ratings linetype " + Ratings + Common + " conductors");

    public static DssClass LineCode { get; } = new("LineCode", () => new DssLineCode(),
        "nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq " + Ratings
            + "kron rg xg rho neutral b1 b0 seasons ratings linetype like");

    public static DssClass LineGeometry { get; } = new("LineGeometry", () => new DssGeometry(),
        "nconds nphases cond wire x h units normamps emergamps reduce spacing wires cncable tscable cncables tscables seasons "
            + "ratings linetype like conductors");

    public static DssClass LineSpacing { get; } = new("LineSpacing", () => new DssSpacing(), "nconds nphases x h units like");

    public static DssClass WireData { get; } = new("WireData", () => new DssConductor(Sheath.None), Conductor);

    public static DssClass CnData { get; } = new("CNData", () => new DssConductor(Sheath.Strands),
        "k diastrand gmrstrand rstrand " + Cable);

    public static DssClass TsData { get; } = new("TSData", () => new DssConductor(Sheath.Tape), "diashield tapelayer tapelap " + Cable);

    public static DssClass Transformer { get; } = new("Transformer", () => new DssTransformer(),
        "phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht xlt " + Thermal + "sub " + Taps
            + "subname %imag ppm_antifloat %rs bank xfmrcode xrconst x12 x13 x23 leadlag wdgcurrents core rdcohms seasons ratings "
            + Ratings + Common);

    public static DssClass AutoTrans { get; } = new("AutoTrans", () => new DssTransformer(),
        "phases windings wdg bus conn kv kva tap %r rdcohms core buses conns kvs kvas taps xhx xht xxt " + Thermal + "sub " + Taps
            + "subname %imag ppm_antifloat %rs bank xfmrcode xrconst leadlag wdgcurrents " + Ratings + Common);

    public static DssClass XfmrCode { get; } = new("XfmrCode", () => new DssTransformer(),
        "phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt " + Thermal + Taps
            + "%imag ppm_antifloat %rs x12 x13 x23 rdcohms seasons ratings like");

    public static DssClass RegControl { get; } = new("RegControl", () => new DssRegControl(),
        "transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg revband revr revx tapdelay debugtrace "
            + "maxtapchange inversetime tapwinding vlimit ptphase revthreshold revdelay revneutral eventlog remoteptratio tapnum reset "
            + "ldc_z rev_z cogen " + Common);

    public static DssClass Capacitor { get; } = new("Capacitor", () => new DssCapacitor(),
        "bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states " + Ratings + Common);

    public static DssClass CapControl { get; } = new("CapControl", () => new DssCapControl(),
        "element terminal capacitor type ptratio ctratio onsetting offsetting delay voltoverride vmax vmin delayoff deadtime "
            + "ctphase ptphase vbus eventlog usermodel userdata pctminkvar reset controlsignal " + Common);

    public static DssClass Reactor { get; } = new("Reactor", () => new DssReactor(),
        "bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve lmh " + Ratings + Common);

    public static DssClass Load { get; } = new("Load", () => new DssLoad(),
        "phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class vminpu vmaxpu vminnorm vminemerg "
            + "xfkva allocationfactor kva %mean %stddev cvrwatts cvrvars kwh kwhdays cfactor cvrcurve numcust zipv %seriesrl relweight "
            + "vlowpu puxharm xrharm spectrum " + Common);

    public static DssClass Generator { get; } = new("Generator", () => new DssGenerator(),
        "phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty dispmode dispvalue conn rneut xneut status class vpu "
            + "maxkvar minkvar pvfactor forceon kva mva xd xdp xdpp h d usermodel userdata shaftmodel shaftdata dutystart debugtrace "
            + "balanced xrdp usefuel fuelkwh %fuel %reserve refuel dynamiceq dynout spectrum " + Common);

    public static DssClass WindGen { get; } = new("WindGen", () => new DssGenerator(),
        "phases bus1 kv kw pf model yearly daily duty conn kvar kva " + Common);

    public static DssClass PvSystem { get; } = new("PVSystem", () => new DssPvSystem(),
        "phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout effcurve p-tcurve %r %x model vminpu "
            + "vmaxpu balanced limitcurrent yearly daily duty tyearly tdaily tduty class usermodel userdata debugtrace varfollowinverter "
            + "dutystart wattpriority pfpriority %pminnovars %pminkvarmax kvarmax kvarmaxabs pctpmpp kvarlimit " + Dynamics);

    public static DssClass Storage { get; } = new("Storage", () => new DssStorage(),
        "phases bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax kvarmaxabs wattpriority pfpriority "
            + "%pminnovars %pminkvarmax kwrated %kwrated kwhrated kwhstored %stored %reserve state %discharge %charge %effcharge "
            + "%effdischarge %idlingkw %idlingkvar %r %x model vminpu vmaxpu balanced limitcurrent yearly daily duty dispmode "
            + "dischargetrigger chargetrigger timechargetrig class dynadll dynadata usermodel userdata debugtrace " + Dynamics);

    public static DssClass XyCurve { get; } = new("XYCurve", () => new DssCurve(),
        "npts points yarray xarray csvfile sngfile dblfile x y xshift yshift xscale yscale like");

    public static DssClass Fuse { get; } = new("Fuse", () => new DssDevice(Device.Fuse),
        Guarded + "fusecurve ratedcurrent delay action normal state " + Common);

    public static DssClass Recloser { get; } = new("Recloser", () => new DssDevice(Device.Recloser),
        Guarded + "numfast phasefast phasedelayed groundfast grounddelayed phasetrip groundtrip phaseinst groundinst reset shots "
            + "recloseintervals delay action tdphfast tdgrfast tdphdelayed tdgrdelayed normal state " + Common);

    public static DssClass Relay { get; } = new("Relay", () => new DssDevice(Device.Breaker),
        Guarded
            + "type phasecurve groundcurve phasetrip groundtrip tdphase tdground phaseinst groundinst reset shots recloseintervals delay "
            + "overvoltcurve undervoltcurve kvbase 47%pickup 46baseamps 46%pickup 46isqt variable overtrip undertrip breakertime action "
            + "z1mag z1ang z0mag z0ang mphase mground eventlog debugtrace distreverse normal state " + Common);

    public static DssClass SwtControl { get; } = new("SwtControl", () => new DssDevice(Device.Disconnect),
        "switchedobj switchedterm action lock delay normal state reset " + Common);

    public static DssClass EnergyMeter { get; } = new("EnergyMeter", () => new DssDevice(Device.None),
        "element terminal action option kvanormal kvaemerg peakcurrent zonelist localonly mask losses linelosses xfmrlosses "
            + "seqlosses 3phaselosses vbaselosses phasevoltagereport int_rate int_duration saifi saifikw saidi caidi custinterrupts "
            + Common);

    public static IReadOnlyList<DssClass> All { get; } =
    [
        Line, Load, Transformer, LineCode, Vsource, LineGeometry, LineSpacing, WireData, CnData, TsData, AutoTrans, XfmrCode,
        RegControl, Capacitor, Reactor, Generator, WindGen, PvSystem, Storage, XyCurve, Fuse, Recloser, Relay, SwtControl, EnergyMeter,
        CapControl,
        .. Unread.Split(' ').Select(name => new DssClass(name)),
    ];

    private static readonly Dictionary<string, DssClass> ByName = All.ToDictionary(known => known.Name, StringComparer.OrdinalIgnoreCase);

    public string Name { get; }

    /// <summary>Null for a class whose objects are listed and not read.</summary>
    public Func<DssObject>? Create { get; }

    public DssVocabulary Properties { get; }

    public static DssClass? Find(string name) => ByName.GetValueOrDefault(name);
}
