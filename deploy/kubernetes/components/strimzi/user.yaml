# The services create the topics themselves, so that their partitions and retention are defined in one place.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: loomap
  labels: {strimzi.io/cluster: loomap}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: loomap., patternType: prefix}
        operations: [Alter, AlterConfigs, Create, Describe, DescribeConfigs, Read, Write]
      - resource: {type: topic, name: loomap.tiles}
        operations: [Delete]
      - resource: {type: topic, name: loomap.partials}
        operations: [Delete]
      - resource: {type: group, name: loomap-, patternType: prefix}
        operations: [Describe, Read]
