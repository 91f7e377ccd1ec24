// Gives back what it is given, for the tests of the server in JavaScript.
export default {
  name: 'echo',
  functions: {
    echo: (value) => value,
    sizeOfGeoTiff: (content) => content.length,
    box: (content) => ({ content, open: () => content }),
    unbox: (box) => box.content,
    shout(text) {
      console.log(text);
      return 1;
    },
    decline(words) {
      throw Object.assign(new Error(words), { name: 'NotImplementedError' });
    },
  },
};
