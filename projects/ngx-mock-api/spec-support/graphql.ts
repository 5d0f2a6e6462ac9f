import { TestBed } from '@angular/core/testing';
import { MockApiConfig } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { withSockets } from 'ngx-mock-api/sockets';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { startApp } from './app';

export const blogSchema = `
  scalar DateTime
  scalar URL
  scalar EmailAddress
  scalar UUID
  scalar Upload
  enum Status { DRAFT PUBLISHED ARCHIVED }
  enum Direction { ASC DESC }
  enum PostField { TITLE CREATED_AT }
  interface Node { id: ID! }
  type User implements Node {
    id: ID! name: String! firstName: String! login: String! email: EmailAddress! avatarUrl: URL!
    posts(first: Int, after: String): PostConnection!
  }
  type Post implements Node {
    id: ID! title: String! slug: String! body: String! status: Status! tags: [String!]! trackingId: UUID!
    createdAt: DateTime! updatedAt: DateTime! deletedAt: DateTime
    author: User! comments: [Comment!]! commentCount: Int!
  }
  type Comment implements Node { id: ID! text: String! author: User! post: Post! createdAt: DateTime! }
  type PostEdge { cursor: String! node: Post! }
  type PageInfo { hasNextPage: Boolean! hasPreviousPage: Boolean! startCursor: String endCursor: String }
  type PostConnection { edges: [PostEdge!]! nodes: [Post!]! pageInfo: PageInfo! totalCount: Int! }
  type UserPage { items: [User!]! total: Int! page: Int! totalPages: Int! hasMore: Boolean! }
  type UserError { message: String! }
  type PostPayload { post: Post success: Boolean! errors: [UserError!]! clientMutationId: String }
  union Hit = User | Post
  input PostOrder { field: PostField! direction: Direction! }
  input NewPost { title: String! tags: [String!] authorId: ID clientMutationId: String }
  type Query {
    me: User!
    node(id: ID!): Node
    user(id: ID, login: String): User
    users(page: Int, pageSize: Int): UserPage!
    post(id: ID!): Post
    posts(first: Int, after: String, last: Int, before: String, status: Status, search: String, orderBy: PostOrder): PostConnection!
    search(first: Int): [Hit!]!
  }
  type Mutation {
    createPost(input: NewPost!): PostPayload!
    updatePost(id: ID!, title: String): Post!
    publishPost(id: ID!): Post!
    deletePost(id: ID!): ID!
    addComment(postId: ID!, text: String!): Comment!
    setAvatar(file: Upload!): User!
  }
  type Subscription { commentAdded(postId: ID!): Comment! postUpdated(id: ID!): Post! }
`;

/** An app that speaks GraphQL through a bare `HttpClient`. */
export function startGraphqlApp(mocks: MockApiConfig['mocks']) {
  const app = startApp({ mocks });
  const post = (body: unknown, headers = {}) => app.send('POST', '/graphql', { body, headers });
  const ask = async (query: string, variables?: object) => (await post({ query, variables })).body;
  /** The data of an answer that has no errors. */
  const data = async (query: string, variables?: object) => {
    const answer = await ask(query, variables);
    expect(answer.errors).toBeUndefined();
    return answer.data;
  };
  return { ...app, post, ask, data };
}

/** An app in which every client is mocked, as in a user's spec. */
export function startClientsApp(mocks: MockApiConfig['mocks'], providers: unknown[] = []) {
  TestBed.configureTestingModule({
    providers: [provideMockApiTesting({ mocks }, withNetwork(), withSockets()), providers],
  });
  return TestBed.inject(MockApiController);
}
