using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // Long tables are packed, so that they compile quickly: seven bits of a number to a byte, lowest first.
            private static int[] Unpack(int count, ulong[] words)
            {
                var numbers = new int[count];
                for (int i = 0, position = 0; i < count; i++)
                {
                    long bits = 0;
                    for (int shift = 0, piece = 0x80; piece >= 0x80; shift += 7, position++)
                    {
                        piece = (int)((words[position >> 3] >> (8 * (position & 7))) & 0xFF);
                        bits |= (long)(piece & 0x7F) << shift;
                    }

                    numbers[i] = unchecked((int)bits);
                }

                return numbers;
            }

            // A large set is a bit for each number.
            private static int[] UnpackSet(ulong[] words)
            {
                var members = new List<int>();
                for (int number = 0; number < 64L * words.Length; number++)
                {
                    if (((words[number >> 6] >> number) & 1) != 0)
                    {
                        members.Add(number);
                    }
                }

                return members.ToArray();
            }

            // Each name is its length and then its characters.
            private static string[] UnpackNames(int[] numbers)
            {
                var names = new List<string>();
                for (int i = 0; i < numbers.Length;)
                {
                    var name = new char[numbers[i++]];
                    for (int j = 0; j < name.Length; j++)
                    {
                        name[j] = (char)numbers[i++];
                    }

                    names.Add(new string(name));
                }

                return names.ToArray();
            }
        }
    }
}
