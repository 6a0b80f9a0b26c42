using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Inputs.BridgeColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>
/// Type 60, Bru, in the native table's terms. It holds every opening of 2.5 m and more, so the largest culverts are
/// here too. It has no height or foundation, and does not say what a bridge crosses.
/// </summary>
internal sealed partial class NvdbBridges(Source source)
{
    private static readonly Vocabulary<Category?> Categories = new Vocabulary<Category?>()
        .With(Category.Road, "7304|Vegbru|7306|G/S-bru|Gang- og sykkelbru")
        .With(Category.InFill, "7305|Bru i fylling")
        .With(Category.Rail, "7311|Jernbanebru");

    private static readonly WordSet InUse = new("Trafikkert");

    private readonly Draft draft = source.Draft;
    private readonly Vocabulary<int?> materials = ColumnWords
        .Of(CoreColumns.Material)
        .With((int)Model.Inputs.Material.Concrete, "Spennbetong");

    private enum Category
    {
        Road,
        InFill,
        Rail,
    }

    public void Read(NvdbObject item, NvdbCulverts places)
    {
        if (WhyExcluded(item) is { } cause)
        {
            source.Exclude(cause);
            return;
        }

        var category = Categories.Find(item[NvdbField.BridgeCategory]);
        var family = TypeFamily().Match(item[NvdbField.BridgeType]).Groups[1].Value;
        var isCulvert = category == Category.InFill || family == "1";
        draft.Set(Kind, (int)(isCulvert ? CrossingKind.Culvert : CrossingKind.Bridge), Origin.Derived);
        draft.WarnOnce(
            PlaceColumns.Watercourse,
            "type 60 does not say what a bridge crosses, so all are listed. To exclude "
                + "one, say in a table of your own that it carries no stream",
            "objekttype 60 sier ikke hva en bru krysser, så alle er tatt med. En bru utelates "
                + "ved at en egen tabell oppgir at den ikke har elv eller bekk"
        );

        // An arch has no loose deck.
        if (family == "5")
        {
            draft.Set(DeckAnchored, 1, Origin.Derived);
        }

        // A table's heading gives these two the fields of type 79 that have the same names.
        item.Set(NvdbField.BridgeLength, item[NvdbField.Length], item.IsNumber(NvdbField.Length));
        item.Set(NvdbField.BridgeMaterial, item[NvdbField.Material]);
        if (materials.Find(item[NvdbField.BridgeMaterial]) is { } material)
        {
            draft.Set(CoreColumns.Material, material);
        }

        ReadUnlessZero(item, NvdbField.BridgeLength, BridgeLengthM);
        ReadUnlessZero(item, NvdbField.LongestSpan, LongestSpanM);
        ReadUnlessZero(item, NvdbField.Built, BridgeYear);
        draft.Mark(BridgeYear, Origin.Derived);

        item.Set(NvdbField.OwnLine, item[NvdbField.BridgeLine]);
        item.Set(NvdbField.OwnLine, item[NvdbField.BridgeArea]);
        var network = category == Category.Rail ? Model.Inputs.Network.Rail : Model.Inputs.Network.Road;
        places.Submit(item, network, isBarrel: false);
    }

    private static Phrase? WhyExcluded(NvdbObject item)
    {
        var category = item[NvdbField.BridgeCategory];
        if (!UserText.IsUnknown(category) && Categories.Find(category) is null)
        {
            return Say(
                $"it is not a bridge for traffic (Brukategori is {UserText.Shorten(category)})",
                $"konstruksjonen er ikke en bru for trafikk (Brukategori er {UserText.Shorten(category)})"
            );
        }

        // A status that comes as an id alone is not understood, and excludes nothing.
        var status = item[NvdbField.BridgeStatus];
        var isOutOfUse =
            !UserText.IsUnknown(status) && item.Number(NvdbField.BridgeStatus) is null && !InUse.Has(status);
        return isOutOfUse
            ? Say(
                $"it is not in use (Status is {UserText.Shorten(status)})",
                $"brua er ikke i bruk (Status er {UserText.Shorten(status)})"
            )
            : null;
    }

    /// <summary>The first digit of the code in "Platebru (211)", or of the code alone as GML has it.</summary>
    [GeneratedRegex(@"(?<![0-9])([1-9])[0-9]{2}\)?$")]
    private static partial Regex TypeFamily();

    private void ReadUnlessZero(NvdbObject item, NvdbField field, Column column)
    {
        if (item.Number(field) != 0)
        {
            source.Read(column, item[field], item.IsNumber(field));
        }
    }
}
