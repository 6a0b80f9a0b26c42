using System.Globalization;
using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Compute.Methods.Embankments.Levees;
using RiskPipeline.Compute.Methods.Embankments.Ponds;
using RiskPipeline.Compute.Methods.Embankments.Scour;
using RiskPipeline.Compute.Methods.Embankments.Seepage;
using RiskPipeline.Compute.Methods.Numerics;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Embankments;

/// <summary>
/// The worked examples of Rijkswaterstaat, Werkwijzer Ontwerpen Waterkerende Kunstwerken (2018), each at its printed
/// precision.
/// </summary>
public sealed class GuidelineFigureTests
{
    private static readonly Dictionary<string, Dictionary<string, string>> Rows = TestFiles
        .ReadCsv(TestFiles.InRepository("tests/Reference/rws.csv"))
        .ToDictionary(row => row["id"]);

    private static readonly Dictionary<string, string> Errata = new()
    {
        // The source lists two stone sizes for one velocity. Only 0.24 m gives its 3.4 m/s.
        ["B03"] = "2.7",

        // Its own 3.4 m/s gives 3.4²/2g = 0.589 m, which it prints as 0.60.
        ["B06"] = "0.59",

        // It multiplies a freeboard in metres by the wave height once more.
        ["E06"] = "2.78",

        // A score of 4.5 is printed ten times too large, but summed rightly.
        ["N08"] = "3.16e-5",
    };

    /// <summary>Figures that the source cuts off, or works out from rounded ones.</summary>
    private static readonly Dictionary<string, double> Tolerances = new() { ["R09"] = 1e-7, ["H05"] = 10 };

    public static TheoryData<string> Ids { get; } = [.. Rows.Keys];

    [Theory]
    [MemberData(nameof(Ids))]
    public void The_published_figure_is_met(string id)
    {
        var row = Rows[id];
        var inputs = row["inputs"]
            .Split(';')
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => Parse(pair[1]));
        var expected = Errata.GetValueOrDefault(id, row["published"]);

        var actual = Compute(id, row["model"], inputs);

        Near.Absolute(
            Parse(expected),
            actual,
            Tolerances.GetValueOrDefault(id, HalfOfLastDigit(expected) * (1 + 1e-9)),
            row["quantity"]
        );
    }

    [Theory]
    [InlineData(1.2, 2.36)]
    [InlineData(0.8, 3.62)]
    public void The_discharge_coefficient_moves_the_culvert_example(double coefficient, double peakM) =>
        Near.Absolute(
            peakM,
            new Basin(new StoragePond(400_000), 1.25, new Wave(40, 2)).PeakThatFillsM(coefficient),
            0.005
        );

    private static double Compute(string id, string model, Dictionary<string, double> x) =>
        model switch
        {
            "requirement" => Requirement(x),
            "requirement_T" => 1 / Requirement(x),
            "beta" => StandardNormal.ExceededWith(x["p"]),
            "prob" => Roots.Find(
                x["beta"],
                static (beta, p) => StandardNormal.ExceededWith(p) - beta,
                1e-9,
                0.1,
                1e-14
            ),

            // Minima mirror the signs.
            "gumbel_u" => x["sign"] * OuterLevels.FromMean(x["sign"] * x["mean"], x["B"]).ModeM,
            "gumbel_level" => (x["sign"] * new OuterLevels(x["sign"] * x["u"], x["B"]).LevelM(x["p"]))
                - x.GetValueOrDefault("ref"),

            // A month stays under its own mode with probability 1/e, and so the year with e^-12.
            "gumbel_month" => new OuterLevels(x["u"], x["B"]).LevelM(1 - Math.Exp(-12)),
            "decimation" => new OuterLevels(0, x["B"]) is var levels
                ? levels.AnnualProbabilityAbove(2) / levels.AnnualProbabilityAbove(2 + x["dh"])
                : 0,
            "storage" => new StoragePond(x["A"]).VolumeM3(x["start"], x["top"]),
            "culvert_block" => new Basin(
                new StoragePond(x["A"]),
                x["rise"],
                new Wave(x["hours"], x["hours"])
            ).PeakThatFillsM(x["mu"] * x["a"]),
            "culvert_trapezoid" => new Basin(
                new StoragePond(x["A"]),
                x["rise"],
                new Wave(x["base"], x["top"])
            ).PeakThatFillsM(x["mu"] * x["a"]),
            "kh" => BedProtection.DepthFactor(x["D"], x["h"]),
            "pilarczyk" => new BedProtection(
                new()
                {
                    StoneDensityKgM3 = x["rho_s"],
                    StabilityFactor = x["phi"],
                    TurbulenceFactor = x["kt2"],
                }
            ).RockVelocityMS(x["D"], x["h"]),
            "qcrit" => BedFlowM2S(x),
            "weir_head" => Basin.HeadM(x["q"], x["m"] * (x["hin"] - x["hsill"])),
            "gamma_beta" => new WaveOvertopping(1, x["theta"] - x["normal"], new()).ObliquityFactor,
            "overtop" => OvertoppingM2S(x),

            // The published volumes include what passes over the abutments, whose crest is at 3.5 m.
            "block_volume" => (OvertoppingM2S(x) + OvertoppingM2S(new(x) { ["crest"] = 3.5 }))
                * x["B"]
                * x["hours"]
                * 3600,
            "eurotop" => x["h"]
                + new WaveOvertopping(
                    x["Hm0"],
                    0,
                    new() { OvertoppingFormula = OvertoppingFormula.Eurotop }
                ).FreeboardM(x["q"]),
            "popen" => Closure.OpenProbability(x["n"], x["open_h"], x["repair_h"]),
            "pns_required" => x["preq"]
                / new Closure(x["popen"], 1, x["prec"], IsPerBarrel: false).AnnualProbability(1, x["pexc"], x["pexc"]),
            "scores" => Closure.FromScores(x.Values),
            "lane" => Piping.LaneHeadM(x["Lv"], x["Lh"], x["Cw"]),
            _ when id == "P02" => Checks
                .Of(CheckKind.Heave, FormattableString.Invariant($"seepage_head_m={x["x"]} cutoff_depth_m={x["y"]}"))
                .Figure(FigureKind.ExitGradient)
                ?? double.NaN,
            _ => double.NaN,
        };

    private static double Requirement(Dictionary<string, double> x)
    {
        var target = new RouteTarget
        {
            Route = "1",
            ReturnPeriodYr = Math.Round(1 / x["pmax"]),
            Structures = (int)x["N"],
            CrestLengthEffect = x["N"],
        };
        return target.AnnualProbability(
            x["omega"] switch
            {
                0.24 => RouteMechanism.CrestHeight,
                0.04 => RouteMechanism.NonClosure,
                _ => RouteMechanism.Structural,
            }
        );
    }

    /// <summary>
    /// Read back from the level at which the inflow through a box 1 m square moves a bed of that critical velocity.
    /// </summary>
    private static double BedFlowM2S(Dictionary<string, double> x)
    {
        var bed = FormattableString.Invariant(
            $"inner_lining=none soil_velocity_m_s={x["uc"]} inner_depth_m={x["hin"] - x["hbed"]} inner_width_m={x["Bsv"] / x["B"]}"
        );
        var check = Checks.Of(CheckKind.NonClosure, $"{Checks.Levee} gate=flap {bed}");
        return Math.Sqrt(2 * 9.81 * (check.Figure(FigureKind.BedOuterLevelM) ?? double.NaN));
    }

    /// <summary>The source's spreadsheet takes 0.60 for 1.1 × 0.55.</summary>
    private static double OvertoppingM2S(Dictionary<string, double> x) =>
        new WaveOvertopping(x["Hm0"], x["theta"] - x["normal"], new() { OverflowFactor = 0.60 / 0.55 }).FlowM2S(
            x["crest"] - x["h"]
        );

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double HalfOfLastDigit(string text)
    {
        var parts = text.Split('e');
        var decimals = parts[0].Contains('.') ? parts[0].Length - parts[0].IndexOf('.') - 1 : 0;
        return 0.5 * Math.Pow(10, (parts.Length > 1 ? Parse(parts[1]) : 0) - decimals);
    }
}
