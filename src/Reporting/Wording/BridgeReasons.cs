namespace RiskPipeline.Reporting.Wording;

// The sentences for the rules that decide at a bridge, or at a culvert with a bridge inventory's codes.
internal readonly partial struct Reasons
{
    private BridgeResult Bridge => culvert.Bridge!;

    private BridgeScenario BridgeToday => Bridge.Scenarios[0];

    private BridgeScenario BridgeInDesign => Bridge.Scenarios[culvert.Core.DesignIndex];

    private string Freeboard => Plain(method.Bridges.FreeboardM);

    private string ScourCode => BridgeColumns.ScourCode.Spell(Bridge.ScourCode.GetValueOrDefault());

    private string AgainstAccepted => T($"against the accepted {Accepted}", $"mot kravet på {Accepted}");

    /// <summary>Says where a probability is only an upper one.</summary>
    private string LossDoubt
    {
        get
        {
            if (Array.Exists(culvert.Assumed, assumed => assumed.Column == BridgeColumns.FoundationDepthM))
            {
                var depth = Plain(Bridge.FoundationDepthM.GetValueOrDefault());
                return T(
                    $", if it is founded {depth} m deep as assumed",
                    $", hvis den er fundamentert {depth} m dypt som antatt"
                );
            }

            return Bridge.Caveats.HasFlag(BridgeCaveats.AgeUnknown)
                ? T(", with no credit for its age", ", uten hensyn til alderen")
                : "";
        }
    }

    private string OfBridge() => (ByCode() ?? ByBridgeFigures() ?? ByBridgeRecord()).In(language);

    private Phrase? ByCode() =>
        Bridge.Reason switch
        {
            BridgeReason.CodedFailed => new(
                "Scour code 0 is on record: it has failed, and is closed",
                "Erosjonskode 0 er registrert: den har sviktet og er stengt"
            ),
            BridgeReason.CodedFailing => new(
                "Scour code 1 is on record: failure is imminent",
                "Erosjonskode 1 er registrert: svikt er nært forestående"
            ),
            BridgeReason.CodedScoured => new(
                "Scour code 2 is on record: extensive scour has been seen at its foundations",
                "Erosjonskode 2 er registrert: det er sett omfattende erosjon ved fundamentene"
            ),
            BridgeReason.CodedUnstable => new(
                "Scour code 3 is on record: its foundations are unstable for the calculated scour",
                "Erosjonskode 3 er registrert: fundamentene er ustabile ved beregnet erosjon"
            ),
            BridgeReason.CodedExposed => new(
                "Scour code 4 is on record: its exposed foundations need action",
                "Erosjonskode 4 er registrert: blottlagte fundamenter krever tiltak"
            ),
            BridgeReason.CodedProtected => new(
                "Scour code 7 is on record: it relies on countermeasures against scour",
                "Erosjonskode 7 er registrert: den er avhengig av erosjonssikring"
            ),
            BridgeReason.CodedUnevaluated => new(
                $"Scour code {ScourCode} is on record: its scour has not been evaluated",
                $"Erosjonskode {ScourCode} er registrert: erosjonen er ikke vurdert"
            ),
            BridgeReason.CodedClosed => new(
                "Its overtopping code says that it is closed",
                "Overtoppingskoden sier at den er stengt"
            ),
            BridgeReason.CodedOvertopping => new(
                $"It is on record as overtopped {BridgeWords.Of(Bridge.Overtopping).English}, {AgainstAccepted}",
                $"Den er registrert som overtoppet {BridgeWords.Of(Bridge.Overtopping).Norwegian}, {AgainstAccepted}"
            ),
            BridgeReason.CodedChannel => new(
                "Its channel is on record as severely undermined, choked by debris, or worse",
                "Elveløpet er registrert som sterkt undergravd, tett av drivgods eller verre"
            ),
            _ => null,
        };

    private Phrase? ByBridgeFigures() =>
        Bridge.Reason switch
        {
            BridgeReason.OvertopsToday => new(
                $"Today water reaches the {Way} at a return period of {Extreme} years, {AgainstAccepted}",
                $"I dag når vannet {Way} ved et gjentaksintervall på {Extreme} år, {AgainstAccepted}"
            ),
            BridgeReason.LacksFreeboardToday => new(
                $"Today it has less than {Freeboard} m of freeboard at a return period of {Today} years, "
                    + $"{AgainstAccepted}, "
                    + $"and water reaches the soffit at {Years(BridgeToday.SoffitYr)}",
                $"I dag har den under {Freeboard} m fri høyde ved et gjentaksintervall på {Today} år, "
                    + $"{AgainstAccepted}, "
                    + $"og vannet når underkanten ved {Years(BridgeToday.SoffitYr)}"
            ),
            BridgeReason.FailsInDesign => new(
                $"In the {Scenario} scenario it lacks freeboard at a return period of {InDesign} years, "
                    + $"{AgainstAccepted}",
                $"I scenarioet {Scenario} mangler den fri høyde ved et gjentaksintervall på {InDesign} år, "
                    + $"{AgainstAccepted}"
            ),
            BridgeReason.LostToday => new($"Today {Lost(BridgeToday)}", $"I dag {Lost(BridgeToday)}"),
            BridgeReason.LostInDesign => new(
                $"In the {Scenario} scenario {Lost(BridgeInDesign)}",
                $"I scenarioet {Scenario} {Lost(BridgeInDesign)}"
            ),
            BridgeReason.ScourReachesFoundation => ScourAgainstFoundation(),
            BridgeReason.MeasurePays => new(
                $"A measure pays for itself: it avoids losses of {BestReturnPct} % of its cost",
                $"Et tiltak lønner seg: unngått tap er {BestReturnPct} % av kostnaden"
            ),
            BridgeReason.Exposed => new(
                $"It tolerates {Tolerated} % blockage in the {Scenario} scenario, and what it is exposed to can "
                    + "block more",
                $"Den tåler {Tolerated} % tilstopping i scenarioet {Scenario}, og det den er utsatt for, kan tette mer"
            ),
            BridgeReason.OtherFloodFails => new(
                $"It has its freeboard by one flood method, but another gives {TrialYears} years, {AgainstAccepted}",
                $"Den har fri høyde etter én flommetode, men en annen gir {TrialYears} år, {AgainstAccepted}"
            ),
            BridgeReason.BandReachesCriterion => new(
                $"It keeps its freeboard for {Today} years, but that may be as low as {LowEnd}, {AgainstAccepted}",
                $"Den har fri høyde i {Today} år, men det kan være så lavt som {LowEnd}, {AgainstAccepted}"
            ),
            BridgeReason.ClosureTooLikely => new(
                $"With debris and damage counted it closes the {Way} about once in {Closure} years, {AgainstAccepted}",
                $"Med drivgods og skade medregnet stenger den {Way} omtrent én gang per {Closure} år, {AgainstAccepted}"
            ),
            BridgeReason.Passes => new(
                $"It has {Metres(BridgeInDesign.Accepted.FreeboardM)} m of freeboard in the {Accepted}-year flood "
                    + "of the "
                    + $"{Scenario} scenario, and scour does not reach its foundations",
                $"Den har {Metres(BridgeInDesign.Accepted.FreeboardM)} m fri høyde i {Accepted}-årsflommen i "
                    + "scenarioet "
                    + $"{Scenario}, og erosjonen når ikke fundamentene"
            ),
            _ => null,
        };

    private Phrase ByBridgeRecord() =>
        Bridge.Reason switch
        {
            BridgeReason.Blocked => new($"Its opening is {Blocked} % blocked", $"Åpningen er {Blocked} % tilstoppet"),
            BridgeReason.Obstructed => new("An obstruction is on record", "Det er registrert en hindring"),
            BridgeReason.ScourDamage => new(
                "Scour damage is on record at a foundation",
                "Det er registrert erosjonsskade ved et fundament"
            ),
            BridgeReason.WorstCondition => new(
                "The worst condition grade, 3, is on record",
                "Dårligste tilstandsgrad, 3, er registrert"
            ),
            BridgeReason.NeedsRepair => new(
                "Clear damage, condition grade 2, is on record",
                "Det er registrert middels skade, tilstandsgrad 2"
            ),
            BridgeReason.CapacityProblem => new(
                "A capacity problem is on record",
                "Det er registrert kapasitetsproblemer"
            ),
            BridgeReason.WaterUnknown => new(
                "It is not known whether it crosses water",
                "Det er ikke kjent om den krysser vann"
            ),
            BridgeReason.CannotPass => new(
                $"It breaks no rule, but cannot be passed without {Missing}",
                $"Den bryter ingen regel, men kan ikke godkjennes uten {Missing}"
            ),
            _ => new($"It cannot be assessed without {Missing}", $"Den kan ikke vurderes uten {Missing}"),
        };

    private string Lost(BridgeScenario scenario)
    {
        var years = Years(1 / scenario.LostProbability);
        if (scenario.DeckProbability > scenario.ScourProbability)
        {
            return T(
                    $"its deck slides about once in {years} years, ",
                    $"glir overbygningen omtrent én gang per {years} år, "
                ) + AgainstAccepted;
        }

        return T($"scour takes it about once in {years} years, ", $"tar erosjon den omtrent én gang per {years} år, ")
            + AgainstAccepted
            + LossDoubt;
    }

    private Phrase ScourAgainstFoundation()
    {
        var scour = Metres(Math.Max(BridgeToday.Accepted.ScourM, BridgeInDesign.Accepted.ScourM));
        var depth = Plain(Bridge.FoundationDepthM.GetValueOrDefault());
        var isAssumed = Array.Exists(culvert.Assumed, assumed => assumed.Column == BridgeColumns.FoundationDepthM);
        var ends = isAssumed ? T("is assumed to end", "antas å slutte") : T("ends", "slutter");
        return new(
            $"The {Accepted}-year flood may scour {scour} m deep, and its foundation {ends} at {depth} m",
            $"{Accepted}-årsflommen kan grave {scour} m dypt, og fundamentet {ends} på {depth} m"
        );
    }

    private string Metres(double value) => Plain(Math.Round(value, 2));
}
