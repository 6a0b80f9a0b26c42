using RiskPipeline.Ingest.Cells;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Ingest.Tests.Native;

/// <summary>What a finding tells its reader to write must be understood when it is written.</summary>
public class AdviceInFindingsTests
{
    [Fact]
    public void Every_choice_has_a_Norwegian_name_that_is_read_back()
    {
        string[] sameInBoth = ["ellipse", "gabion", "silt", "cc1", "cc2", "cc3"];
        var choices = Columns.All.SelectMany(column => column.Words.Select(word => (Column: column, Word: word)));

        Assert.All(choices, choice =>
        {
            var (column, word) = choice;
            var name = ChoiceNames.Of(column, word);
            var isSame = word.Length == 1 || sameInBoth.Contains(word);
            Assert.Equal(isSame, name.Norwegian == word);
            Assert.Equal(ColumnWords.Held(column, word), ColumnWords.Of(column).Find(name.Norwegian));
            Assert.Equal(ColumnWords.Held(column, word), ColumnWords.Of(column).Find(name.English));
        });
    }

    [Theory]
    [InlineData("id,x,y,height (m)", "K1,10,60,2", "height_m")]
    [InlineData("id,x,y,høyde (m)", "K1,10,60,2", "height_m")]
    [InlineData(
        "id,shape,width (ft),height (ft),cover (ft),Q100 (cfs)",
        "K1,box,3,3,3,30",
        "width_m height_m cover_m q100_m3s"
    )]
    [InlineData(
        "id,form,bredde (ft),høyde (ft),overdekning (ft),Q100 (cfs)",
        "K1,box,3,3,3,30",
        "shape width_m height_m cover_m q100_m3s"
    )]
    [InlineData("culvert id,latitude,longitude", "K1,60,10", "lat lon")]
    [InlineData("stikkrenne-id,breddegrad,lengdegrad", "K1,60,10", "lat lon")]
    public async Task The_headings_that_findings_propose_are_known(string header, string row, string columns)
    {
        var reading = await Reading.OfTexts($"{header}\n{row}\n");

        Assert.All(columns.Split(' '), name => Assert.True(reading["K1"].Has(Columns.ByName(name)!), name));
    }
}
