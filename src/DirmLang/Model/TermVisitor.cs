namespace DirmLang.Model;

/// <summary>A walk over terms, with a method for each form. A new form does not compile until every walk says what it means.</summary>
internal abstract class TermVisitor<T>
{
    public abstract T Visit(Constant constant);

    public abstract T Visit(SlotValue slot);

    public abstract T Visit(SlotEquals pin);

    public abstract T Visit(InSet set);

    public abstract T Visit(InRange range);

    public abstract T Visit(Negation negation);

    public abstract T Visit(Junction junction);

    public abstract T Visit(NamedCondition named);

    public abstract T Visit(Comparison comparison);

    public abstract T Visit(Arithmetic chain);

    public abstract T Visit(Choice choice);

    public abstract T Visit(Failure failure);
}
