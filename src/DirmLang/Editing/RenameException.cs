namespace DirmLang.Editing;

/// <summary>A rename was refused.</summary>
/// <param name="message">The reason, for the user.</param>
public sealed class RenameException(string message) : Exception(message);
