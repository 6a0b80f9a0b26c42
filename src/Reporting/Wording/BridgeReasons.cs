namespace RiskPipeline.Reporting.Wording;

// The sentences for the rules that decide at a bridge, or at a culvert with a bridge inventory's codes.
internal readonly partial struct Reasons
{
    private BridgeResult Bridge => culvert.Bridge!;

    private BridgeScenario BridgeToday => Bridge.Scenarios[0];

    private BridgeScenario BridgeInDesign => Bridge.Scenarios[culvert.Core.DesignIndex];

    private string Freeboard => Plain(method.Bridges.FreeboardM);

    private string ScourCode => BridgeColumns.ScourCode.Spell(Bridge.ScourCode.GetValueOrDefault());

    private string FoundationDepth => Plain(Bridge.FoundationDepthM.GetValueOrDefault());

    private bool IsFoundationAssumed => culvert.Assumed.Any(one => one.Column == BridgeColumns.FoundationDepthM);

    /// <summary>Says where a probability is only an upper one.</summary>
    private string LossDoubt =>
        (IsFoundationAssumed, IsAgeUnknown: Bridge.Caveats.HasFlag(BridgeCaveats.AgeUnknown)) switch
        {
            { IsFoundationAssumed: true } => T(
                $", if it is founded {FoundationDepth} m deep as assumed",
                $", hvis den er fundamentert {FoundationDepth} m dypt som antatt"
            ),
            { IsAgeUnknown: true } => T(", with no credit for its age", ", uten hensyn til alderen"),
            _ => "",
        };

    private string OfBridge() =>
        Bridge.Reason switch
        {
            BridgeReason.CodedFailed => T(
                "Scour code 0 is on record: it has failed, and is closed",
                "Erosjonskode 0 er registrert: den har sviktet og er stengt"
            ),
            BridgeReason.CodedFailing => T(
                "Scour code 1 is on record: failure is imminent",
                "Erosjonskode 1 er registrert: svikt er nært forestående"
            ),
            BridgeReason.CodedScoured => T(
                "Scour code 2 is on record: extensive scour has been seen at its foundations",
                "Erosjonskode 2 er registrert: det er sett omfattende erosjon ved fundamentene"
            ),
            BridgeReason.CodedUnstable => T(
                "Scour code 3 is on record: its foundations are unstable for the calculated scour",
                "Erosjonskode 3 er registrert: fundamentene er ustabile ved beregnet erosjon"
            ),
            BridgeReason.CodedExposed => T(
                "Scour code 4 is on record: its exposed foundations need action",
                "Erosjonskode 4 er registrert: blottlagte fundamenter krever tiltak"
            ),
            BridgeReason.CodedProtected => T(
                "Scour code 7 is on record: it relies on countermeasures against scour",
                "Erosjonskode 7 er registrert: den er avhengig av erosjonssikring"
            ),
            BridgeReason.CodedUnevaluated => T(
                $"Scour code {ScourCode} is on record: its scour has not been evaluated",
                $"Erosjonskode {ScourCode} er registrert: erosjonen er ikke vurdert"
            ),
            BridgeReason.CodedClosed => T(
                "Its overtopping code says that it is closed",
                "Overtoppingskoden sier at den er stengt"
            ),
            BridgeReason.CodedOvertopping => T(
                $"It is on record as overtopped {BridgeWords.Of(Bridge.Overtopping).English}, {AgainstAccepted}",
                $"Den er registrert som overtoppet {BridgeWords.Of(Bridge.Overtopping).Norwegian}, {AgainstAccepted}"
            ),
            BridgeReason.CodedChannel => T(
                "Its channel is on record as severely undermined, choked by debris, or worse",
                "Elveløpet er registrert som sterkt undergravd, tett av drivgods eller verre"
            ),
            BridgeReason.OvertopsToday => T(
                $"Today water reaches the {Way} at a return period of {Extreme} years, {AgainstAccepted}",
                $"I dag når vannet {Way} ved et gjentaksintervall på {Extreme} år, {AgainstAccepted}"
            ),
            BridgeReason.LacksFreeboardToday => T(
                $"Today it has less than {Freeboard} m of freeboard at a return period of {Today} years, "
                    + $"{AgainstAccepted}, and water reaches the soffit at {Years(BridgeToday.SoffitYr)}",
                $"I dag har den under {Freeboard} m fri høyde ved et gjentaksintervall på {Today} år, "
                    + $"{AgainstAccepted}, og vannet når underkanten ved {Years(BridgeToday.SoffitYr)}"
            ),
            BridgeReason.FailsInDesign => T(
                $"In the {Scenario} scenario it lacks freeboard at a return period of {InDesign} years, "
                    + $"{AgainstAccepted}",
                $"I scenarioet {Scenario} mangler den fri høyde ved et gjentaksintervall på {InDesign} år, "
                    + $"{AgainstAccepted}"
            ),
            BridgeReason.LostToday => T($"Today {Lost(BridgeToday)}", $"I dag {Lost(BridgeToday)}"),
            BridgeReason.LostInDesign => T(
                $"In the {Scenario} scenario {Lost(BridgeInDesign)}",
                $"I scenarioet {Scenario} {Lost(BridgeInDesign)}"
            ),
            BridgeReason.ScourReachesFoundation => ScourAgainstFoundation(),
            BridgeReason.MeasurePays => Finding(Reason.MeasurePays),
            BridgeReason.Exposed => T(
                $"It tolerates {Tolerated} % blockage in the {Scenario} scenario, and what it is exposed to can "
                    + "block more",
                $"Den tåler {Tolerated} % tilstopping i scenarioet {Scenario}, og det den er utsatt for, kan tette mer"
            ),
            BridgeReason.OtherFloodFails => T(
                $"It has its freeboard by one flood method, but another gives {TrialYears} years, {AgainstAccepted}",
                $"Den har fri høyde etter én flommetode, men en annen gir {TrialYears} år, {AgainstAccepted}"
            ),
            BridgeReason.BandReachesCriterion => T(
                $"It keeps its freeboard for {Today} years, but that may be as low as {LowEnd}, {AgainstAccepted}",
                $"Den har fri høyde i {Today} år, men det kan være så lavt som {LowEnd}, {AgainstAccepted}"
            ),
            BridgeReason.ClosureTooLikely => T(
                $"With debris and damage counted it closes the {Way} about once in {Closure} years, {AgainstAccepted}",
                $"Med drivgods og skade medregnet stenger den {Way} omtrent én gang per {Closure} år, {AgainstAccepted}"
            ),
            BridgeReason.Passes => T(
                $"It has {Metres(BridgeInDesign.Accepted.FreeboardM)} m of freeboard in the {Accepted}-year flood "
                    + $"of the {Scenario} scenario, and scour does not reach its foundations",
                $"Den har {Metres(BridgeInDesign.Accepted.FreeboardM)} m fri høyde i {Accepted}-årsflommen i "
                    + $"scenarioet {Scenario}, og erosjonen når ikke fundamentene"
            ),
            BridgeReason.Blocked => T($"Its opening is {Blocked} % blocked", $"Åpningen er {Blocked} % tilstoppet"),
            BridgeReason.Obstructed => T("An obstruction is on record", "Det er registrert en hindring"),
            BridgeReason.ScourDamage => T(
                "Scour damage is on record at a foundation",
                "Det er registrert erosjonsskade ved et fundament"
            ),
            BridgeReason.WorstCondition => Finding(Reason.WorstCondition),
            BridgeReason.NeedsRepair => Finding(Reason.NeedsRepair),
            BridgeReason.CapacityProblem => Finding(Reason.CapacityProblem),
            BridgeReason.WaterUnknown => T(
                "It is not known whether it crosses water",
                "Det er ikke kjent om den krysser vann"
            ),
            BridgeReason.CannotPass => T(
                $"It breaks no rule, but cannot be passed without {Missing}",
                $"Den bryter ingen regel, men kan ikke godkjennes uten {Missing}"
            ),
            _ => T($"It cannot be assessed without {Missing}", $"Den kan ikke vurderes uten {Missing}"),
        };

    private string Lost(BridgeScenario scenario)
    {
        var years = Years(1 / scenario.LostProbability);
        return scenario.DeckProbability > scenario.ScourProbability
            ? T(
                $"its deck slides about once in {years} years, {AgainstAccepted}",
                $"glir overbygningen omtrent én gang per {years} år, {AgainstAccepted}"
            )
            : T(
                $"scour takes it about once in {years} years, {AgainstAccepted}{LossDoubt}",
                $"tar erosjon den omtrent én gang per {years} år, {AgainstAccepted}{LossDoubt}"
            );
    }

    private string ScourAgainstFoundation()
    {
        var scour = Metres(Math.Max(BridgeToday.Accepted.ScourM, BridgeInDesign.Accepted.ScourM));
        var ends = IsFoundationAssumed ? T("is assumed to end", "antas å slutte") : T("ends", "slutter");
        return T(
            $"The {Accepted}-year flood may scour {scour} m deep, and its foundation {ends} at {FoundationDepth} m",
            $"{Accepted}-årsflommen kan grave {scour} m dypt, og fundamentet {ends} på {FoundationDepth} m"
        );
    }

    private string Metres(double value) => Plain(Math.Round(value, 2));
}
