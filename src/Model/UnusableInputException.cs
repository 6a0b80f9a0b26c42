namespace RiskPipeline.Model;

/// <summary>
/// Input, settings or usage that nothing can be made of. The message is for the user, and trying again will not help.
/// </summary>
public sealed class UnusableInputException(string message, Exception? cause = null) : Exception(message, cause);
