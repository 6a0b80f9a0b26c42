using RiskPipeline.Ingest.Tests.Native;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Ingest.Tests.Naacc;

public class ResurveyTests
{
    [Fact]
    public async Task The_newest_measured_survey_stands_and_two_of_one_day_both_do()
    {
        var reading = await Reading.OfTexts(
            """
            Survey_Id,Crossing_Code,Crossing_Type,Date_Observed,Inlet_Width
            1,a,Culvert,2018-05-01,2
            2,a,Culvert,2019-05-01,3
            3,a,Inaccessible,2020-05-01,-1
            4,b,Culvert,2019-05-01,2
            5,b,Culvert,2019-05-01,4
            6,c,Culvert,2018-05-01,2
            7,c,Removed Crossing,2019-05-01,

            """
        );

        Assert.Equal(["2", "4", "5"], reading.Culverts.Select(culvert => culvert.Id));
        Assert.Equal("4", reading.Says("survey 5 has the same crossing code").Id);
    }

    [Fact]
    public async Task Older_words_and_what_the_crew_saw_are_read()
    {
        var reading = await Reading.OfTexts(
            "Survey_Id,Inlet_Structure_Type,Inlet_Width,Inlet_Height,Material,Scour_Pool,Barrier_Name,Barrier_Severity\n"
                + "1,Embedded Elliptical Culvert,5,0,Dual-Walled HDPE,Large,\"Debris/Sediment/Rock,Deformation\",Moderate\n"
        );

        Assert.Equal(
            "1: condition=2 exposed_to=sediment wood material=plastic network=road obstruction=moderate scour_pool=large "
                + "shape=ellipse watercourse=yes width_m=1.524",
            reading.Text
        );
    }

    [Fact]
    public async Task A_mapping_replaces_a_surveys_own_column_and_a_bare_length_stays_in_feet()
    {
        var settings = UnitTests.Mapping("a.csv", ("Outlet_Width", "width_m"), ("Fill", "cover_m"), ("Local_Id", "id"));

        var reading = await Reading.OfTexts(
            settings,
            "Survey_Id,Local_Id,Inlet_Width,Outlet_Width,Fill\n1,Mill-4,3,2,10\n"
        );

        Assert.Equal("Mill-4: cover_m=3.048 network=road watercourse=yes width_m=0.6096", reading.Text);
    }

    [Fact]
    public async Task A_mapping_applies_to_catchments_from_NVE_too()
    {
        var settings = UnitTests.Mapping("b.csv", ("Renne", "id"), ("Felt (ha)", "area_km2"));

        var reading = await Reading.OfTexts(
            settings,
            "id,diameter_m\nA,0.6\n",
            "Renne,Felt (ha),QN6190_lsk\nA,50,30\n"
        );

        Assert.Equal(0.5, reading["A"].Number(FloodColumns.AreaKm2));
    }

    [Fact]
    public async Task More_barrels_than_are_possible_is_an_error()
    {
        var rows = string.Concat(Enumerable.Range(1, 51).Select(barrel => $"1,{barrel},2\n"));

        var reading = await Reading.OfTexts($"Survey_Id,Naacc_Culvert_Id,Inlet_Width\n{rows}");

        Assert.Equal(Severity.Error, reading.Says("51 barrels").Severity);
    }
}
