namespace RiskPipeline.Model.Inputs;

/// <summary>
/// The words of <c>action</c> and <c>override_action</c>. Construction follows <see cref="Clean"/>. The numbers are
/// stored: add at the end only.
/// </summary>
public enum Remedy : byte
{
    None,
    Inspect,
    Survey,
    Clean,
    Protect,
    Repair,
    Replace,
    ImproveInlet,
    ReliefCulvert,
    Underpin,
    Raise,
}
