# Sends a study its counts every morning. Set the values below in your overlay, and make the secret loomap-daily-counts with
# the keys dhis2-token and loomap-token (an analyst's).
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources: [cron-job.yaml]

images:
  - {name: loomap, newTag: 0.3.0}

configMapGenerator:
  - name: loomap-daily-counts
    literals:
      - STUDY=00000000-0000-0000-0000-000000000000
      - SERVER=http://loomap:8080
      - DHIS2=https://dhis.example.org
      - REQUEST=--data vq2qO3eTrNi --reports Nyh6laLdBEJ --level 2 --from 2024W1
