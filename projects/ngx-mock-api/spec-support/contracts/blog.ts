import { contract, json, object, ref } from '../openapi';

/** Written by hand, as many are: each body has a wrapper, keys are words, and no 404 is listed. */
const [text, int, flag] = [{ type: 'string' }, { type: 'integer' }, { type: 'boolean' }];
const instant = { ...text, format: 'date-time' };
const list = (items: unknown) => ({ type: 'array', items });
const gives = (members: Record<string, unknown>, status = 200) => ({ responses: { [status]: json(object(members)) } });
const takes = (name: string, members: Record<string, unknown>, required?: string[]) => ({
  requestBody: { ...json(object({ [name]: object(members, required) })), required: true },
});
const keys = (...names: string[]) =>
  names.map((name) => ({ name, in: 'path', required: true, schema: name === 'id' ? int : text }));
const query = Object.entries({ tag: text, author: text, offset: int, limit: { ...int, default: 10 } }).map(
  ([name, schema]) => ({ name, in: 'query', schema }),
);
const posts = { parameters: query, ...gives({ posts: list(ref('PostSummary')), postsCount: int }) };
const [post, account, profile] = [{ post: ref('Post') }, { user: ref('User') }, { profile: ref('Profile') }];
const draft = { title: text, body: text, tagList: list(text) };
const summary = {
  slug: text,
  title: text,
  tagList: list(text),
  createdAt: instant,
  updatedAt: instant,
  liked: flag,
  likesCount: int,
  author: ref('Profile'),
};

export const blog = contract(
  {
    '/users': { post: { ...takes('user', { username: text, email: text, password: text }), ...gives(account, 201) } },
    '/users/login': { post: { ...takes('user', { email: text, password: text }), ...gives(account) } },
    '/user': { get: gives(account), put: { ...takes('user', { bio: text, username: text }, []), ...gives(account) } },
    '/profiles/{username}': { parameters: keys('username'), get: gives(profile) },
    '/profiles/{username}/follow': { parameters: keys('username'), post: gives(profile), delete: gives(profile) },
    '/posts': { get: posts, post: { ...takes('post', draft, ['title']), ...gives(post, 201) } },
    '/posts/feed': { get: posts },
    '/posts/{slug}': {
      parameters: keys('slug'),
      get: gives(post),
      put: { ...takes('post', draft, []), ...gives(post) },
      delete: { responses: { 204: {} } },
    },
    '/posts/{slug}/like': { parameters: keys('slug'), post: gives(post), delete: gives(post) },
    '/posts/{slug}/comments': {
      parameters: keys('slug'),
      get: gives({ comments: list(ref('Comment')) }),
      post: { ...takes('comment', { body: text }), ...gives({ comment: ref('Comment') }) },
    },
    '/posts/{slug}/comments/{id}': { parameters: keys('slug', 'id'), delete: { responses: { 204: {} } } },
    '/tags': { get: gives({ tags: list(text) }) },
    '/health': { get: gives({ version: text }) },
  },
  {
    User: object({ email: text, token: text, username: text, bio: text }),
    Profile: object({ username: text, bio: text, image: text, following: flag }),
    PostSummary: object(summary),
    Post: object({ ...summary, body: text }),
    Comment: object({ id: int, body: text, createdAt: instant, author: ref('Profile') }),
  },
);
