namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // __CheckText__
            internal static class __Check__Policy
            {
                internal static readonly Sight Sight = __Sight__;

                // By part of a transducer, its Role.
                private static readonly int[] Roles = __Roles__;

                internal static readonly Policy Policy = new Policy(
                    number: __Number__,
                    sight: Sight,
                    roles: Roles,
                    keepsLog: __KeepsLog__,
                    fingerprint: __Fingerprint__,
                    productFingerprint: __ProductFingerprint__,
#if MONITOR
                    rowOf: state => __Check__Product.Product.RowOf(state));
            }

            // It is built when it is first needed.
            internal static class __Check__Product
            {
                internal static readonly Product Product = new Product(__Check__Policy.Policy);
#else
                    rowOf: state => new int[0]);
#endif
            }
        }
    }
}
