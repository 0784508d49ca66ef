#if NETSTANDARD
namespace System.Runtime.CompilerServices;

/// <summary>
/// Programs compiled against a release name this type, in this assembly, in each call of an <c>init</c> accessor. PolySharp would leave it
/// out, because the library's copy is visible here.
/// </summary>
internal static class IsExternalInit;
#endif
